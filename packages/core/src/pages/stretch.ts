// A stretch is the run of neighbouring pages that a list has loaded, with their cursors. It is plain
// data that `dehydrate` and storage keep beside the rows, so every later release must read these fields.
import { isEqual } from '../engine/share.js'
import type { Snapshot } from '../engine/snapshot.js'

export type Side = 'more' | 'earlier'

export const SIDES = ['more', 'earlier'] as const

/** How to ask for a page. */
export interface Step {
  readonly cursor?: unknown
  /** Which end of another page gave the cursor. None for the page that a list opens on. */
  readonly side?: Side | undefined
}

/** A loaded page: how it was asked for, the keys of its rows, and its cursors to either side. */
export interface Bounds extends Partial<Record<Side, unknown>> {
  readonly step: Step
  readonly keys: readonly unknown[]
}

export interface Stretch {
  readonly pages: readonly Bounds[]
  /** How to get back pages that `keepPages` dropped, if the server gave no cursor. Nearest last. */
  readonly dropped: Readonly<Record<Side, readonly Step[]>>
  /** The latest page's other fields. */
  readonly meta?: object
}

/** Also stands for rows that came without cursors: from `set`, `initial` or older data. */
export const NO_PAGES: Stretch = { pages: [], dropped: { more: [], earlier: [] } }

export const stretchOf = ({ extra }: Pick<Snapshot, 'extra'>): Stretch =>
  (extra as Stretch | undefined)?.pages ? (extra as Stretch) : NO_PAGES

export const endOf = <T>(items: readonly T[], side: Side) => items.at(side === 'more' ? -1 : 0)

const opposite = (side: Side) => (side === 'more' ? 'earlier' : 'more')

const wasAskedWith = ({ step }: Bounds, cursor: unknown) => isEqual(step.cursor, cursor)

/** Whether a dropped page, loaded again by its old cursor, no longer borders on the loaded pages. */
export function hasShifted({ pages }: Stretch, side: Side, page: Bounds): boolean {
  const end = endOf(pages, side)
  return !!end && page.step.side !== side && !wasAskedWith(end, page[opposite(side)])
}

/** How to ask for the next page at one side, or `undefined` if the list ends there. */
export function stepBeyond({ pages, dropped }: Stretch, side: Side): Step | undefined {
  if (!pages.length) return side === 'more' ? {} : undefined
  const cursor = endOf(pages, side)![side]
  return cursor == null ? dropped[side].at(-1) : { cursor, side }
}

/** The stretch with one more page, and without the one at the far end if that makes too many. */
export function extend(stretch: Stretch, side: Side, page: Bounds, limit = Infinity): Stretch {
  const far = opposite(side)
  // Following a cursor that a loaded page was asked for with would go round in a circle.
  const isRepeat = [...stretch.pages, page].some((other) => wasAskedWith(other, page[side]))
  const added = isRepeat ? { ...page, [side]: null } : page
  let pages = side === 'more' ? [...stretch.pages, added] : [added, ...stretch.pages]
  const dropped = { ...stretch.dropped }
  dropped[side] = dropped[side].filter((step) => step !== page.step)
  if (pages.length > limit) {
    const gone = endOf(pages, far)!
    pages = pages.filter((other) => other !== gone)
    if (endOf(pages, far)![far] == null) dropped[far] = [...dropped[far], gone.step]
  }
  return { pages, dropped }
}

/**
 * The order in which a refresh loads the pages: the first step, and the side of each further page. It
 * starts where the list was opened, since many servers give a cursor only in the direction of travel.
 */
export function routeOver({ pages }: Stretch): { first: Step; sides: Side[] } {
  const middle = pages.find(({ step }) => step.side !== 'earlier') ?? pages.at(-1)
  const at = pages.indexOf(middle!)
  return {
    first: middle?.step ?? {},
    sides: pages.slice(1).map((_, index) => (index < at ? 'earlier' : 'more')),
  }
}

export const keysIn = ({ pages }: Stretch): unknown[] => pages.flatMap(({ keys }) => keys)

/** The keys that are in `older` and no longer in `newer`, because `keepPages` dropped their page. */
export function keysDropped(older: Stretch, newer: Stretch): unknown[] {
  if (newer.pages.length > older.pages.length) return []
  const kept = new Set(keysIn(newer))
  return keysIn(older).filter((key) => !kept.has(key))
}

/** Whether the next page at one side is asked for by a number, which may be an offset. */
export function isCounted(stretch: Stretch, side: Side): boolean {
  const cursor = stepBeyond(stretch, side)?.cursor
  return typeof cursor === 'number' || (typeof cursor === 'string' && /^\d+$/.test(cursor))
}

/**
 * Takes pages off one side until they amount to `rowCount` rows, so that they can be loaded again.
 * `step` asks for the first of them. With no pages taken off, it asks for the next page.
 */
export function rewind(stretch: Stretch, side: Side, rowCount: number) {
  let step = stepBeyond(stretch, side)
  let { pages } = stretch
  for (let left = rowCount; left > 0;) {
    const page = endOf(pages, side)
    // A page that was loaded in the other direction may have no cursor in this one.
    if (!page || page.step.side === opposite(side)) break
    pages = pages.filter((other) => other !== page)
    step = page.step
    left -= page.keys.length
  }
  return { step, rest: { ...stretch, pages } }
}
