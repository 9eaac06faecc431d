import type { Entry } from '../cache/store/entry.js'
import type { Cause } from '../engine/events.js'
import { Run, type Owner } from '../engine/run.js'
import { Done } from '../values/loading/loading.js'
import { pageOwner } from './page-run.js'
import type { Indexer, Rows } from './rows.js'
import { extend, NO_PAGES, routeOver, stepBeyond } from './stretch.js'
import type { Side, Step, Stretch } from './stretch.js'

/**
 * The owner of a refresh's first run. Each page that comes hands the entry on to the run for the
 * next, and the rows are gathered aside until the last.
 *
 * @param loaded The stretch to cover. It may grow while the refresh waits for its turn.
 */
export function walk(
  entry: Entry,
  plain: Owner,
  cause: Cause,
  loaded: () => Stretch,
  indexer: Indexer,
): Owner {
  let covering = NO_PAGES
  let walked = NO_PAGES
  let rows: Rows = []
  let sides: Side[] | undefined

  const handOn = (owner: Owner) => entry.runs.finish(new Run(owner, cause))

  const ownerFor = (side: Side, step?: Step): Owner =>
    pageOwner(entry, plain, {
      step: () => step ?? routeOver((covering = loaded())).first,
      // The value is as old as its first request, which `task` takes note of.
      send: (context) => (step ? entry.callTask(context) : entry.task(context)),
      fail: (state) => entry.land(state),
      arrive(page) {
        if (covering !== loaded()) {
          // Hydration has brought other pages. Unless this is the first of them, start over.
          const isFirst = !step && routeOver(loaded()).first.cursor === page.bounds.step.cursor
          if (!isFirst) return handOn(walk(entry, plain, cause, loaded, indexer))
          covering = loaded()
        }
        walked = extend(walked, side, page.bounds)
        rows = indexer.merge(rows, side, page.rows)
        sides ??= routeOver(covering).sides
        for (let next; (next = sides.pop());) {
          const onward = stepBeyond(walked, next)
          if (onward) return handOn(ownerFor(next, onward))
        }
        entry.land(Done(rows), { ...covering, pages: walked.pages, meta: page.meta })
      },
    })
  return ownerFor('more')
}
