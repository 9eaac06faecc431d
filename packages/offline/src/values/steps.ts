// Carries out changes of stored values in small transactions, so that the outbox never waits long.
import type { Disk } from '../storage/disk.js'
import type { StorageError } from '../storage/error.js'
import type { Records } from '../storage/record-store.js'
import type { Session } from '../storage/session.js'

/** How many records one transaction takes: few enough for a slow phone to stay within the time-out. */
const AT_ONCE = 500

/** The same in a cache with an outbox, where a `send` may have to wait for one such transaction. */
const AT_ONCE_BESIDE_OUTBOX = { edits: 25, reads: 100 }

/** A read or a change of one record, or of each record under a prefix. */
export interface Step {
  readonly path: string
  /** Whether `path` is the prefix of many records. `apply` is then called for each. */
  readonly isPrefix?: boolean
  /** Narrows the records under the prefix, by their keys. */
  picksKey?(path: string): boolean
  /** Narrows them by their content, so that only those that change are locked. */
  picksRecord?(record: unknown, path: string): boolean
  readonly onlyReads?: boolean
  apply(records: Records, path: string): void
  /** Called if the store fails. A step with a prefix may hear this many times. */
  failed?(error: StorageError): void
}

/** Does steps in the order in which they are added. */
export class Steps {
  readonly #disk: Disk
  readonly #afterBatch: (outcome: Outcome) => void
  /** The steps whose job has yet to start, each under a name by which a later one replaces it. */
  #batch: { steps: Map<unknown, Step>; done: Promise<unknown> } | undefined
  #isCancelled = false

  constructor(disk: Disk, afterBatch: (outcome: Outcome) => void) {
    this.#disk = disk
    this.#afterBatch = afterBatch
  }

  /** Resolves when the step is over. */
  add(step: Step, name: unknown = step): Promise<unknown> {
    const { steps, done } = (this.#batch ??= this.#newBatch())
    steps.delete(name)
    steps.set(name, step)
    return done
  }

  /** Drops the steps that have not been carried out, and all later ones. */
  cancel(): void {
    this.#isCancelled = true
  }

  #newBatch() {
    const steps = new Map<unknown, Step>()
    const done = this.#disk.run(async (session) => {
      this.#batch = undefined
      this.#afterBatch(await this.#carryOut([...steps.values()], session))
    })
    return { steps, done }
  }

  async #carryOut(steps: Step[], session: Session) {
    const outcome: Outcome = { hasWritten: false }
    const attempt = async (group: Step[], work: () => Promise<unknown>) => {
      const result = await this.#disk.attempt(work)
      if (result.isOk()) return
      outcome.failure = result.val
      for (const step of group) step.failed?.(result.val)
    }

    for (let next = 0; next < steps.length && !this.#isCancelled;) {
      const first = steps[next]!
      if (first.isPrefix) {
        next++
        await attempt([first], async () => {
          const paths = await pathsUnder(first, session)
          const each = paths.map((path) => ({ ...first, path, isPrefix: false }))
          steps = [...each, ...steps.slice(next)]
          next = 0
        })
        continue
      }
      const group = groupAt(steps, next, session)
      next += group.length
      const paths = [...new Set(group.map(({ path }) => path))]
      const apply = (records: Records) => {
        if (!this.#isCancelled) for (const step of group) step.apply(records, step.path)
      }
      await attempt(group, async () => {
        if (first.onlyReads) return apply(await session.read(paths))
        await session.edit(paths, apply)
        outcome.hasWritten = true
      })
    }
    return outcome
  }
}

export interface Outcome {
  hasWritten: boolean
  /** The last one, if there were several. */
  failure?: StorageError
}

/** The steps from `start` on that can share a transaction. */
function groupAt(steps: Step[], start: number, session: Session) {
  const { onlyReads } = steps[start]!
  const group = steps.slice(start, start + limitOf(onlyReads ? 'reads' : 'edits', session))
  const end = group.findIndex((step) => step.isPrefix || step.onlyReads !== onlyReads)
  return end < 0 ? group : group.slice(0, end)
}

const limitOf = (work: 'edits' | 'reads', session: Session) =>
  session.isBesideOutbox ? AT_ONCE_BESIDE_OUTBOX[work] : AT_ONCE

/** The keys of the records that a step with a prefix is for. */
async function pathsUnder({ path, picksKey = all, picksRecord = all }: Step, session: Session) {
  const listed = await session.list(path)
  const named = listed.filter(picksKey)
  if (named.length <= limitOf('edits', session)) return named
  const picked: string[] = []
  for (let start = 0, size = limitOf('reads', session); start < listed.length; start += size) {
    const part = listed.slice(start, start + size)
    if (!part.some(picksKey)) continue
    for (const [key, record] of await session.readListed(part)) {
      if (picksKey(key) && picksRecord(record, key)) picked.push(key)
    }
  }
  return picked
}

const all = () => true
