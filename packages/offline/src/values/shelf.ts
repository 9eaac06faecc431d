import { Err, Ok, type AsyncResult } from '@upshot/core'
import { anyTarget, guarded, Timer } from '@upshot/core/internal'
import type { Entry, QuerySet, Keyed, WriteLayer } from '@upshot/core/internal'
import type { Disk } from '../storage/disk.js'
import type { StorageError } from '../storage/error.js'
import { pathOf, Unreadable, type Records } from '../storage/record-store.js'
import { storable } from '../storage/storable.js'
import { eraseValues } from './erase.js'
import {
  discard,
  isOurs,
  isValueRecord,
  markOf,
  valuesOf,
  WEEK,
  type ValueRecord,
} from './record.js'
import { Steps, type Outcome, type Step } from './steps.js'
import { nameIn, planSweep, type Limits } from './sweep.js'
import { spans, type AnyTarget } from '../targets.js'

/** The time between two saves of the live queries, each of which may have a value every frame. */
const STREAM_PACE = 1000

/** How many of its latest patches a record lists. Only a recent write can be sent a second time. */
const MARKS_KEPT = 20

/** What becomes of a record: a new one, the same one, or none. */
type Revise = (record: ValueRecord, resource: string) => ValueRecord | undefined

/** One owner's stored values. */
export class Shelf {
  readonly #disk: Disk
  readonly #limits: Limits
  readonly #prefix: string
  readonly #steps: Steps
  /** The work that `flush` waits for. */
  readonly #unfinished = new Set<Promise<unknown>>()
  /** How many records there are, as far as this tab knows. */
  #count = 0
  #failure: StorageError | undefined
  /**
   * The invalidations and removals that the store has failed to take. Each read applies them to what
   * it finds, and they are tried again once the store works.
   */
  readonly #missed = new Map<unknown, Step>()
  /** The saves of live queries, by path, which wait for `#pace`. */
  readonly #paced = new Map<string, Step>()
  readonly #pace = new Timer()

  constructor(disk: Disk, limits: Limits) {
    this.#disk = disk
    this.#limits = limits
    this.#prefix = valuesOf(limits.owner)
    this.#steps = new Steps(disk, (outcome) => this.#afterBatch(outcome))
  }

  /** The record of a query, if it has one that can be used. */
  read(query: Keyed): AsyncResult<StorageError, ValueRecord | undefined> {
    return new Promise((resolve) => {
      const step: Step = {
        path: this.#pathOf(query),
        onlyReads: true,
        apply: (records, path) => resolve(Ok(this.#usable(records, path, query))),
        failed: (error) => resolve(Err(error)),
      }
      // A step is dropped if the values are erased first.
      this.#add(step).then(() => resolve(Ok(undefined)))
    })
  }

  save({ query, kind, contents, snapshot }: Entry): void {
    const { name, key } = query
    const path = this.#pathOf(query)
    const apply = (records: Records) => {
      if (!isOurs(records.get(path))) return
      const value = storable(contents.value.val, 'value')
      const extra = value.flatMap(() => storable(snapshot.extra, 'extra'))
      if (extra.isErr()) {
        // The older value must not pass for this one.
        records.delete(path)
        this.#failure = extra.val
        return this.#disk.report(`${name}(${key}): ${extra.val.message}`, extra.val)
      }
      if (!records.has(path)) this.#count++
      const record = this.#newRecord({
        key,
        at: snapshot.updatedAt.val!,
        stale: contents.age.stale,
        value: value.unwrap().data,
        ...(extra.val.data !== undefined && { extra: extra.val.data }),
      })
      records.set(path, record)
    }
    const failed = ({ _state }: StorageError) => {
      // The older value is out of date. With no room to mark it so, it can only be deleted.
      if (_state === 'Full') this.#add({ path, apply: discard })
      else this.#missStaleness({ name })
    }
    if (kind.name === 'live') {
      this.#paced.set(path, { path, apply, failed })
      if (!this.#pace.isSet) this.#saveStreams()
    } else this.#add({ path, apply, failed }, path)
  }

  expire(target: AnyTarget): void {
    this.#revise(target, asStale, () => this.#missStaleness(target))
  }

  remove(target: AnyTarget): void {
    const removedAt = Date.now()
    const failed = () => {
      // By the time it is tried again, a newer value may have been saved.
      const step = this.#stepFor(target, (record) => (record.at > removedAt ? record : undefined))
      this.#missed.set('key' in target ? step.path : target, step)
    }
    this.#revise(target, () => undefined, failed)
  }

  /** Applies an accepted write's patches, so that they still show if a reload comes before the refresh. */
  patch(patches: readonly WriteLayer[]): void {
    const acceptedAt = Date.now()
    for (const layer of patches) {
      const { target, update, from } = layer
      const mark = markOf(layer)
      if (from && 'key' in target) this.#startFrom(target, from.val, acceptedAt)
      this.#revise(target, (record, name) => {
        const { at, patchedBy = [] } = record
        // A later reply has the write in it, and a second tab may have sent the write too.
        if (at > acceptedAt || patchedBy.includes(mark)) return record
        const value = guarded(() => storable(update(record.value as never, name), 'value'))
        if (!value?.isOk()) return record
        const marks = [...patchedBy, mark].slice(-MARKS_KEPT)
        return { ...record, stale: true, value: value.val.data, patchedBy: marks }
      })
    }
  }

  /** Deletes all the owner's values, whichever release wrote them, and takes no further step. */
  erase(): void {
    this.#steps.cancel()
    this.#track(
      eraseValues(this.#disk, this.#limits.owner).then((erased) => {
        if (erased.isErr()) this.#failure = erased.val
      }),
    )
  }

  /** Deletes the records that are too old, too many, or of another version. */
  sweep(): void {
    this.#count = 0
    this.#track(
      this.#disk.run(async (session) => {
        const { steps, left } = await planSweep(session, this.#limits)
        this.#count = left
        for (const step of steps) this.#add(step)
      }),
    )
  }

  async flush(): AsyncResult<StorageError, void> {
    this.#retryMissed()
    await this.#finish()
    const failure = this.#failure
    this.#failure = undefined
    return failure ? Err(failure) : Ok()
  }

  /** Lets go of the database, once all that has been asked for is over. */
  close(): void {
    this.#pace.cancel()
    this.#retryMissed()
    this.#finish().then(() => this.#disk.close())
  }

  /** Waits for the work so far, and what follows from it: a save can lead to a sweep, and that to deletions. */
  async #finish() {
    this.#addPaced()
    for (let round = 0; round < 3; round++) await Promise.all(this.#unfinished)
  }

  /** Gives a new thing's own query a record to patch, unless it has one. */
  #startFrom(query: Keyed, from: unknown, at: number) {
    const { keeps } = this.#limits
    const value = storable(from, 'from')
    if (value.isErr() || !keeps(query.name)) return
    const apply = (records: Records, path: string) => {
      if (records.get(path) !== undefined) return
      this.#count++
      records.set(path, this.#newRecord({ key: query.key, at, stale: true, value: value.val.data }))
    }
    this.#add({ path: this.#pathOf(query), apply })
  }

  #newRecord(fields: Omit<ValueRecord, 'version'>): ValueRecord {
    const { maxAge } = this.#limits
    return { version: 1, ...fields, ...(maxAge !== WEEK && { maxAge }) }
  }

  #usable(records: Records, path: string, { name, key }: Keyed) {
    for (const step of this.#missed.values()) {
      if (path.startsWith(step.path) && step.picksKey!(path)) step.apply(records, path)
    }
    const record = records.get(path)
    const isUsable = (found: unknown) =>
      isValueRecord(found) && Date.now() - found.at < this.#limits.maxAge
    if (isUsable(record)) return record as ValueRecord
    if (record === undefined || !isOurs(record)) return

    if (record instanceof Unreadable) {
      // The fault may pass, and the next save replaces the record anyway.
      return void this.#disk.report(`the record of ${name}(${key}) cannot be read.`, record.cause)
    }
    if (!isValueRecord(record)) this.#disk.report(`the record of ${name}(${key}) is damaged.`)
    this.#add({ path, apply: (now) => isUsable(now.get(path)) || discard(now, path) })
  }

  #afterBatch({ failure, hasWritten }: Outcome) {
    if (failure) this.#failure = failure
    else if (hasWritten) this.#retryMissed()
    if (this.#count > this.#limits.maxEntries) this.sweep()
  }

  /** A whole resource counts as stale for one of its queries, which is safe, and keeps `#missed` small. */
  #missStaleness(target: QuerySet) {
    const missedAt = Date.now()
    const revise: Revise = (record) => (record.at > missedAt ? record : asStale(record))
    const { name, spans } = target
    const whole = spans ? target : anyTarget.revive({ name })
    this.#missed.set(spans ? target : name, this.#stepFor(whole, revise))
  }

  #retryMissed() {
    for (const [name, step] of this.#missed) {
      let hasFailed = false
      this.#add({ ...step, failed: () => (hasFailed = true) }, step).then(() => {
        if (!hasFailed && this.#missed.get(name) === step) this.#missed.delete(name)
      })
    }
  }

  #saveStreams() {
    if (this.#paced.size) this.#pace.start(STREAM_PACE, () => this.#saveStreams())
    this.#addPaced()
  }

  #addPaced() {
    for (const [path, step] of this.#paced) this.#track(this.#steps.add(step, path))
    this.#paced.clear()
  }

  #add(step: Step, name?: unknown) {
    // No step may overtake the saves that wait.
    this.#addPaced()
    return this.#track(this.#steps.add(step, name))
  }

  #pathOf(target: AnyTarget) {
    if ((target as QuerySet).spans) return this.#prefix
    const resource = this.#prefix + pathOf(target.name, this.#limits.version)
    return 'key' in target ? resource + pathOf(target.key) : resource
  }

  #revise(target: AnyTarget, revise: Revise, failed?: () => void) {
    if (!(target as QuerySet).spans && !this.#limits.keeps(target.name)) return
    this.#add({ ...this.#stepFor(target, revise), ...(failed && { failed }) })
  }

  #stepFor(target: AnyTarget, revise: Revise): Step {
    const prefix = this.#prefix
    const picksKey = (path: string) => {
      const name = nameIn(path, prefix)
      if (name === undefined || !spans(target, name)) return false
      return path.startsWith(prefix + pathOf(name, this.#limits.version))
    }
    const isIncluded = (record: unknown, path: string): record is ValueRecord =>
      isValueRecord(record) &&
      anyTarget.includesRecord(target, { ...record, name: nameIn(path, prefix)! })
    return {
      path: this.#pathOf(target),
      isPrefix: !('key' in target),
      picksKey,
      picksRecord: (record, path) =>
        isIncluded(record, path) && !(revise === asStale && record.stale),
      apply(records, path) {
        const record = records.get(path)
        if (isIncluded(record, path)) records.set(path, revise(record, nameIn(path, prefix)!))
      },
    }
  }

  #track(work: Promise<unknown>) {
    if (!this.#unfinished.has(work)) {
      this.#unfinished.add(work)
      work.then(() => this.#unfinished.delete(work))
    }
    return work
  }
}

const asStale = (record: ValueRecord) => (record.stale ? record : { ...record, stale: true })
