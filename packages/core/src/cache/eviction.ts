import { after, type Stop } from '../async/timers.js'
import { batch } from '../engine/notify.js'
import type { Entry } from './entry.js'

/** A cache's lines, by how long their entries wait. */
export type Lines = Map<number, Line>

/**
 * Unread entries that wait equally long, and so go in the order they came, each with its time.
 * They share one timer, since a browser's timer weighs more than an entry.
 */
export interface Line {
  add(entry: Entry): void
  remove(entry: Entry): undefined
}

export function lineFor(lines: Lines, wait: number): Line {
  if (lines.has(wait)) return lines.get(wait)!
  const times = new Map<Entry, number>()
  let cancel: Stop

  const sweep = () =>
    batch(() => {
      for (const [entry, time] of times) {
        const left = time - Date.now()
        if (left > 0) return (cancel = after(left, sweep))
        line.remove(entry)
        entry.evict()
      }
    })

  const line: Line = {
    add: (entry) => times.set(entry, Date.now() + wait),
    remove(entry) {
      if (!times.delete(entry) || times.size) return
      cancel()
      lines.delete(wait)
    },
  }
  cancel = after(wait, sweep)
  lines.set(wait, line)
  return line
}
