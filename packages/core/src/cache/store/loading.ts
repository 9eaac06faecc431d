import type { State } from '../../engine/snapshot.js'
import type { Entry } from './entry.js'

/** Whether a paged list is loading one more page. That request runs beside the entry's own run. */
export function isLoadingPage({ snapshot }: Entry): boolean {
  const { more, earlier } = snapshot as { more?: State; earlier?: State }
  return !!(more?.isPending() || earlier?.isPending())
}

/** Whether an entry may have a request under way without a new run or a change to tell of it. */
export const mayBeLoading = (entry: Entry): boolean =>
  entry.table.find(entry.query) === entry && (!!entry.running || entry.kind.name === 'paged')
