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
  /** The records whose keys start with any of the prefixes. Without it, `edit` does the reading. */
  read?(prefixes: string[]): Promise<Map<string, unknown>>
  /** Deletes the records whose keys start with `prefix`. */
  erase(prefix: string): Promise<void>
  /** The keys that start with `prefix`, of the records whose `at` is at most `until`, oldest first. */
  keys(prefix: string, until: number): Promise<string[]>
}

/** Records by their keys. */
export type Records = Map<string, unknown>

/** Stands for a record that exists but cannot be read, such as a large one whose file is gone. */
export class Unreadable {
  readonly cause: unknown

  constructor(cause: unknown) {
    this.cause = cause
  }
}

/** Joins parts into a key. It is a prefix only of the keys that start with the same whole parts. */
export const pathOf = (...parts: string[]): string =>
  parts.map((part) => `${JSON.stringify(part)}/`).join('')

/** Whether a record has a version outside `known`. A later release wrote it, so leave it alone. */
export function isFromLaterRelease(record: unknown, known: readonly number[]): boolean {
  const { version } = Object(record) as { version?: unknown }
  return typeof version === 'number' && !known.includes(version)
}

/** Whether a record has one of the `known` versions, and fields of these types. */
export function hasFields(
  record: unknown,
  known: readonly number[],
  types: Record<string, string>,
): boolean {
  const fields = Object(record) as Record<string, unknown>
  return (
    known.includes(fields.version as number) &&
    Object.entries(types).every(([name, type]) => typeof fields[name] === type)
  )
}
