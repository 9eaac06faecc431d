import type { WriteLayer } from '@upshot/core/internal'
import { hasFields, isFromLaterRelease, pathOf, type Records } from '../storage/record-store.js'

const VERSIONS = [1]

/** For how many ms a value is kept by default. */
export const WEEK = 604_800_000

/** A stored format. It is kept at `"values"/owner/name/version/key/`, each part as JSON. */
export interface ValueRecord {
  version: 1
  /** The content of the input, as in `dehydrate`. */
  key: string
  /** When the value came, in ms since 1970. */
  at: number
  stale: boolean
  value: unknown
  /** What its kind of resource keeps beside a value: for a paged list, its cursors. */
  extra?: unknown
  /** Its owner's `maxAge`, if that is not the default, for when another owner tidies up. */
  maxAge?: number
  /** The latest patches of accepted writes that `value` has been given, each as `id/index`. */
  patchedBy?: string[]
}

/** How `patchedBy` lists a patch. */
export const markOf = (layer: WriteLayer): string =>
  `${layer.write.id}/${layer.write.layers.indexOf(layer)}`

export const ALL_VALUES = /* @__PURE__ */ pathOf('values')

export const valuesOf = (owner: string): string => ALL_VALUES + pathOf(owner)

export const isValueRecord = (record: unknown): record is ValueRecord =>
  hasFields(record, VERSIONS, { key: 'string', at: 'number', stale: 'boolean' }) &&
  'value' in (record as object)

/** Whether this release may replace or delete a record. */
export const isOurs = (record: unknown): boolean => !isFromLaterRelease(record, VERSIONS)

export function discard(records: Records, path: string): void {
  if (isOurs(records.get(path))) records.delete(path)
}
