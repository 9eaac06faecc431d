// Which pages of a list are loaded, and how to go on from them. It is plain data, which `dehydrate`
// keeps beside the rows: every later release must read these fields.
import { isEqual } from '../engine/share.js'
import type { Snapshot } from '../engine/snapshot.js'

export type Side = 'more' | 'earlier'

/** How to ask for a page. */
export interface Step {
  readonly cursor?: unknown
  /** Which end of another page gave the cursor. None for the page that a list opens on. */
  readonly side?: Side | undefined
}

/** A loaded page: its step, its keys, and at each side the cursor that leads on, if any. */
export interface Bounds extends Partial<Record<Side, unknown>> {
  readonly step: Step
  readonly keys: readonly unknown[]
}

export interface Stretch {
  readonly pages: readonly Bounds[]
  /** The steps of pages that `keepPages` has dropped, and no cursor leads to. The nearest is last. */
  readonly dropped: Readonly<Record<Side, readonly Step[]>>
  /** The latest page's other fields. */
  readonly meta?: object
}

/** Also stands for rows that came without bounds: from `set`, `initial` or older data. */
export const NO_PAGES: Stretch = { pages: [], dropped: { more: [], earlier: [] } }

export const stretchOf = ({ extra }: Snapshot): Stretch =>
  (extra as Stretch | undefined)?.pages ? (extra as Stretch) : NO_PAGES

const endOf = (pages: Stretch['pages'], side: Side) => pages.at(side === 'more' ? -1 : 0)

const opposite = (side: Side) => (side === 'more' ? 'earlier' : 'more')

const wasAskedWith = ({ step }: Bounds, cursor: unknown) => isEqual(step.cursor, cursor)

/** Whether a dropped page, asked for by its old cursor, no longer leads on to the rest. */
export function hasShifted({ pages }: Stretch, side: Side, page: Bounds): boolean {
  const end = endOf(pages, side)
  return !!end && page.step.side !== side && !wasAskedWith(end, page[opposite(side)])
}

/** The way to the page beyond one side. None at the end. */
export function stepBeyond({ pages, dropped }: Stretch, side: Side): Step | undefined {
  if (!pages.length) return side === 'more' ? {} : undefined
  const cursor = endOf(pages, side)![side]
  return cursor == null ? dropped[side].at(-1) : { cursor, side }
}

/** The stretch with one more page, and without the one at the far end if that makes too many. */
export function extend(stretch: Stretch, side: Side, page: Bounds, limit = Infinity): Stretch {
  const far = opposite(side)
  // A cursor that has been followed already would lead in a circle.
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
 * How to load a stretch again: the first step, and then the side of each further page. It spreads
 * out as the list once did, since many servers give a cursor only for the way that a page was going.
 */
export function routeOver({ pages }: Stretch): { first: Step; sides: Side[] } {
  const middle = pages.find(({ step }) => step.side !== 'earlier') ?? pages.at(-1)
  const at = pages.indexOf(middle!)
  return {
    first: middle?.step ?? {},
    sides: pages.slice(1).map((_, index) => (index < at ? 'earlier' : 'more')),
  }
}
