/** In ms. It has no end while it lasts. */
interface Span {
  readonly start: number
  readonly end?: number | undefined
}

const longestPause = 600
const shortestAxis = 1500

/**
 * Places spans, oldest first, on one time axis, as fractions of its width. Long pauses are cut
 * short, or a minute of reading would shrink every bar to a dot.
 */
export function bars<E extends Span>(entries: readonly E[], now: number) {
  let skipped = entries[0]?.start ?? 0
  let busyUntil = skipped
  const placed = entries.map((entry) => {
    const ms = Math.max(0, (entry.end ?? now) - entry.start)
    skipped += Math.max(0, entry.start - busyUntil - longestPause)
    busyUntil = Math.max(busyUntil, entry.start + ms)
    return { ...entry, ms, at: entry.start - skipped }
  })
  const axis = Math.max(shortestAxis, busyUntil - skipped)
  return placed.map((bar) => ({ ...bar, left: bar.at / axis, width: bar.ms / axis }))
}
