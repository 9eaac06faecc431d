/**
 * Where records are kept, in place of IndexedDB. A method that fails rejects. One cache calls one
 * method at a time, so only a store that tabs or processes share needs transactions.
 *
 * @example
 * const forgetful: RecordStore = {
 *   edit: async (_prefixes, change) => void change(new Map()),
 *   erase: async () => {},
 *   keys: async () => [],
 * }
 */
export interface RecordStore {
  /**
   * As one step: reads the records whose keys start with any of the prefixes, and writes what
   * `change` returns for them. A record that it gives as `undefined` is deleted.
   */
  edit(
    prefixes: string[],
    change: (records: Map<string, unknown>) => [key: string, record: unknown][],
  ): Promise<void>
  /** Deletes the records whose keys start with `prefix`. */
  erase(prefix: string): Promise<void>
  /** The keys that start with `prefix`, of the records whose `at` is at most `until`, oldest first. */
  keys(prefix: string, until: number): Promise<string[]>
}

/** A key, which is also the prefix of the keys that go on from these parts, and of no others. */
export const pathOf = (...parts: string[]): string =>
  parts.map((part) => `${JSON.stringify(part)}/`).join('')

/** The version of the records that this release writes. Every later release must open it. */
export const FORMAT = 1

/** Whether another release has written this record, which must then be left as it is. */
export function isForeign(record: unknown): boolean {
  const { version } = Object(record) as { version?: unknown }
  return typeof version === 'number' && version !== FORMAT
}

/** Whether this is a record of ours, with fields of these types. */
export function hasFields(record: unknown, types: Record<string, string>): boolean {
  const fields = Object(record) as Record<string, unknown>
  return (
    fields.version === FORMAT &&
    Object.entries(types).every(([name, type]) => typeof fields[name] === type)
  )
}
