import type { Entry } from '../cache/store/entry.js'
import type { Cause } from '../engine/events.js'
import { Run, type Owner } from '../engine/run.js'
import { Done } from '../values/loading/loading.js'
import { optionsOf, pageOwner } from './page-run.js'
import type { Indexer, Rows } from './rows.js'
import { endOf, extend, keysDropped, NO_PAGES, routeOver, SIDES, stepBeyond } from './stretch.js'
import type { Side, Step, Stretch } from './stretch.js'

/** How many pages a refresh may add to reach the row that the list ended on. That row may be gone. */
const MOST_EXTRA_PAGES = 10

/**
 * Refreshes a list by loading its pages again, one after another. This returns the owner of the first
 * page's run. Each page that comes starts the run for the next, and the rows are stored at the end.
 *
 * @param loaded The stretch to load again. It may grow while the refresh waits for its turn.
 */
export function walk(
  entry: Entry,
  plain: Owner,
  cause: Cause,
  loaded: () => Stretch,
  indexer: Indexer,
): Owner {
  let old = NO_PAGES
  let walked = NO_PAGES
  let rows: Rows = []
  /** The sides at which the rest of the old pages are still to be loaded. */
  let sides: Side[] | undefined
  /** The side at which pages are being added, and how many so far. */
  let extra: { side: Side; count: number } | undefined

  const continueWith = (owner: Owner) => entry.runs.finish(new Run(owner, cause))

  /** Whether the list had reached its end at this side, and new rows have pushed its last row out. */
  function hasLostLastRow(side: Side) {
    if (stepBeyond(old, side) || !stepBeyond(walked, side)) return false
    const key = endOf(endOf(old.pages, side)?.keys ?? [], side)
    return key !== undefined && !indexer.of(rows).has(key)
  }

  function nextSide(): Side | undefined {
    sides ??= routeOver(old).sides
    for (let side; (side = sides.pop());) if (stepBeyond(walked, side)) return side
    // One side only. With `keepPages`, a page added at one side drops a page from the other.
    const side = (extra ? [extra.side] : SIDES).find(hasLostLastRow)
    if (side && (extra ??= { side, count: 0 }).count++ < MOST_EXTRA_PAGES) return side
  }

  const ownerFor = (side: Side, step?: Step): Owner =>
    pageOwner(entry, plain, {
      step: () => step ?? routeOver((old = loaded())).first,
      // The whole list is as old as its first request, and `entry.task` records when that is sent.
      send: (context) => (step ? entry.callTask(context) : entry.task(context)),
      fail: (state) => entry.land(state),
      arrive(page) {
        if (old !== loaded()) {
          // Hydration has brought other pages. Unless this is the first of them, start over.
          const isFirst = !step && routeOver(loaded()).first.cursor === page.bounds.step.cursor
          if (!isFirst) return continueWith(walk(entry, plain, cause, loaded, indexer))
          old = loaded()
        }
        const before = walked
        walked = extend(before, side, page.bounds, optionsOf(entry).keepPages)
        const added = indexer.reuse(entry.contents.value.val as Rows | undefined, page.rows)
        rows = indexer.merge(rows, side, added, keysDropped(before, walked))

        const next = nextSide()
        if (next) return continueWith(ownerFor(next, stepBeyond(walked, next)))
        const droppedAt = (side: Side) => [...old.dropped[side], ...walked.dropped[side]]
        const dropped = { more: droppedAt('more'), earlier: droppedAt('earlier') }
        entry.land(Done(rows), { pages: walked.pages, dropped, meta: page.meta })
      },
    })
  return ownerFor('more')
}
