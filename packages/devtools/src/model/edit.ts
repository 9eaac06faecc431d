// Editing a query's value as JSON.
import { Err, Ok, Result, type Query } from '@upshot/core'
import type { Entry } from '@upshot/core/internal'
import { differences } from '../inspect/differences.js'
import { preview } from '../inspect/preview.js'

/** The value as JSON, or why saving that JSON would damage it, as it would a `Date`. */
export function textToEdit({ contents: { value } }: Entry): Result<string, string> {
  const text = Result.from(() => JSON.stringify(value.val, null, 2))
  if (text.isErr()) return Err(`It cannot be written as JSON: ${text.val.message}`)
  const copy: unknown = JSON.parse(text.val ?? 'null')
  // JSON leaves out a field that is `undefined`, which loses nothing.
  const lost = differences(value.val, copy, 100).find(
    ({ path, before }) => before !== undefined || !path,
  )
  if (!lost) return Ok(text.val)
  return Err(`JSON would not keep ${lost.path || 'the value'}, which is ${preview(lost.before)}.`)
}

/** Stores the edited text as the query's value, or says what is wrong with it. */
export function saveEdit(entry: Entry, text: string): Result<string, void> {
  const parsed = Result.from((): unknown => JSON.parse(text))
  if (parsed.isErr()) return Err(`This is not JSON: ${parsed.val.message}`)
  if (entry.kind.name === 'paged' && !Array.isArray(parsed.val)) {
    return Err('The value of a paged list must be an array.')
  }
  return Ok(entry.table.cache.set(entry.query as unknown as Query<unknown, unknown>, parsed.val))
}
