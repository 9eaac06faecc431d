/**
 * Where a record is.
 *
 * @example
 * const key: RecordKey = ['values', 'ada', 'article', '"hello"']
 */
export type RecordKey = readonly (string | number)[]

/**
 * A store of records.
 *
 * @example
 * const read = (storage: RecordStore) => storage.get(['values', 'ada', 'article', '"hello"'])
 */
export interface RecordStore {
  get(key: RecordKey): Promise<unknown>
}
