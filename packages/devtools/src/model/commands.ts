// What the panel's buttons do to an entry.
import type { Query } from '@upshot/core'
import type { Entry } from '@upshot/core/internal'

const queryOf = (entry: Entry) => entry.query as unknown as Query<unknown, unknown>

/** Why an entry cannot be run from here, if it cannot. Its readers bring its task and its client. */
export function whyNoReload({ readers, query: { definition } }: Entry): string | undefined {
  if (readers.size) return
  if (!definition) return 'Nothing has read this query yet, so its task is unknown.'
  if (definition.task.length > 2) return 'Its task may need a client, which only a reader has.'
}

export function reload(entry: Entry): void {
  if (entry.readers.size) return entry.runs.request('reload')
  // A run that nobody waits for would be dropped.
  invalidate(entry)
  entry.table.cache.load(queryOf(entry))
}

export const invalidate = (entry: Entry): void => void entry.table.cache.invalidate(queryOf(entry))

export const remove = (entry: Entry): void => entry.table.cache.remove(queryOf(entry))
