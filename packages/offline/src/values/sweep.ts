import { pathOf, type Records } from '../storage/record-store.js'
import type { Session } from '../storage/session.js'
import { ALL_VALUES, discard, isValueRecord, valuesOf, WEEK } from './record.js'
import type { Step } from './steps.js'

export interface Limits {
  readonly owner: string
  readonly version: string
  readonly maxAge: number
  readonly maxEntries: number
  /** Whether the values of the resource with this name are kept. */
  keeps(name: string): boolean
}

/**
 * Finds the records that are too old, too many, or of another version, by their keys alone. Gives the
 * steps that delete them, and how many of the owner's records are left.
 */
export async function planSweep(session: Session, limits: Limits) {
  const { owner, version, maxAge, maxEntries, keeps } = limits
  const prefix = valuesOf(owner)
  const old = new Set(await session.keys(ALL_VALUES, Date.now() - maxAge))
  const all = await session.keys(prefix, Infinity)

  const isOfOtherVersion = (path: string) => {
    const name = nameIn(path, prefix)
    return name !== undefined && keeps(name) && !path.startsWith(prefix + pathOf(name, version))
  }
  const kept = all.filter((path) => !old.has(path) && !isOfOtherVersion(path))
  // A tenth more than it must, or every new record would need a sweep.
  const excess = kept.length > maxEntries ? kept.length - Math.ceil(maxEntries * 0.9) : 0
  const left = new Set(kept.slice(excess))

  const steps: Step[] = [
    ...all.filter((path) => !left.has(path)).map((path) => ({ path, apply: discard })),
    // An owner who never comes back would never sweep their own.
    ...[...old]
      .filter((path) => !path.startsWith(prefix))
      .map((path) => ({ path, apply: discardIfPastItsAge })),
  ]
  return { steps, left: left.size }
}

/** The name of the resource in the path of a record, which starts with its owner's `prefix`. */
export function nameIn(path: string, prefix: string): string | undefined {
  const [quoted] = /^"(?:[^"\\]|\\["\\bfnrt]|\\u[\da-f]{4})*"/.exec(path.slice(prefix.length)) ?? []
  return quoted && JSON.parse(quoted)
}

function discardIfPastItsAge(records: Records, path: string) {
  const record = records.get(path)
  if (!isValueRecord(record) || Date.now() - record.at >= (record.maxAge ?? WEEK)) {
    discard(records, path)
  }
}
