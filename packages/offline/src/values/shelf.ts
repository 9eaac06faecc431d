import { Err, Ok, type AsyncResult } from '@upshot/core'
import { guarded, inputOf, isGroup, isLiveQuery, Timer } from '@upshot/core/internal'
import type { Entry, Group, Keyed } from '@upshot/core/internal'
import type { Disk, Records } from '../storage/disk.js'
import type { StorageError } from '../storage/error.js'
import { FORMAT, hasFields, isForeign, pathOf } from '../storage/record-store.js'
import { storable } from '../storage/storable.js'

/** A stored format. It is kept at `"values"/owner/name/version/key/`, each part as JSON. */
export interface ValueRecord {
  version: typeof FORMAT
  /** The content of the input, as in `dehydrate`. */
  key: string
  /** When the value came, in ms since 1970. */
  at: number
  stale: boolean
  value: unknown
  /** What its kind of resource keeps beside a value: for a paged list, its cursors. */
  extra?: unknown
}

const isValueRecord = (record: unknown): record is ValueRecord =>
  hasFields(record, { key: 'string', at: 'number', stale: 'boolean' }) &&
  'value' in (record as object)

interface Settings {
  owner: string
  names: ReadonlySet<string>
  version: string
  maxAge: number
  maxEntries: number
}

interface Step {
  /** Of the records that it needs. */
  prefix: string
  apply(records: Records): void
  onlyReads?: boolean
}

/** Steps that go in one transaction, in order, each under a name by which a later one replaces it. */
interface Batch {
  steps: Map<unknown, Step>
  done: AsyncResult<StorageError, Records>
}

/** Few enough steps for a slow phone to take well within the store's time-out. */
const BATCH_SIZE = 500

/** The time between two saves of the streams, each of which may have a value every frame. */
const STREAM_PACE = 1000

/** One owner's stored values. */
export class Shelf {
  /** Resolves when all that has been asked for so far is over. */
  #settled: Promise<unknown> = Promise.resolve()
  readonly #disk: Disk
  readonly #settings: Settings
  readonly #prefix: string
  /** The one that has yet to start, and takes further steps. */
  #batch: Batch | undefined
  /** How many records there are, as far as this tab knows. */
  #count = 0
  #failure: StorageError | undefined
  #isErased = false
  /** The saves of streams, by path, which wait for `#pace` before they join a batch. */
  readonly #paced = new Map<string, Step['apply']>()
  readonly #pace = new Timer()

  constructor(disk: Disk, settings: Settings) {
    this.#disk = disk
    this.#settings = settings
    this.#prefix = pathOf('values', settings.owner)
  }

  /** The record of a query, if it has one that can be used. */
  async read(query: Keyed): AsyncResult<StorageError, ValueRecord | undefined> {
    const path = this.#pathOf(query)
    this.#catchUp()
    let found: ValueRecord | undefined
    const apply = (records: Records) => {
      const record = records.get(path)
      if (isValueRecord(record)) {
        if (Date.now() - record.at < this.#settings.maxAge) found = record
      } else if (records.has(path) && !isForeign(record)) {
        this.#disk.report(`persist: the record of ${query.name}(${query.key}) is damaged.`)
      }
      if (!found) discard(records, path)
    }
    return (await this.#add({ prefix: path, apply, onlyReads: true })).map(() => found)
  }

  save({ query, contents, snapshot }: Entry): void {
    const { name, key } = query
    const path = this.#pathOf(query)
    const apply = (records: Records) => {
      if (isForeign(records.get(path))) return
      const value = storable(contents.value.val, 'value')
      const extra = value.flatMap(() => storable(snapshot.extra, 'extra'))
      if (extra.isErr()) {
        // The older value must not pass for this one.
        records.delete(path)
        return this.#fail(extra.val, `${name}(${key})`)
      }
      if (!records.has(path)) this.#count++
      records.set(path, {
        version: FORMAT,
        key,
        at: snapshot.updatedAt.val!,
        stale: contents.age.stale,
        value: value.val,
        ...(extra.val !== undefined && { extra: extra.val }),
      } satisfies ValueRecord)
    }
    if (isLiveQuery(query)) {
      this.#paced.set(path, apply)
      if (!this.#pace.isSet) this.#saveStreams()
    } else {
      this.#catchUp()
      this.#add({ prefix: path, apply }, path)
    }
  }

  expire(target: Keyed | Group): void {
    this.#forEach(target, (records, path, record) => {
      if (!record.stale) records.set(path, { ...record, stale: true })
    })
  }

  remove(target: Keyed | Group): void {
    this.#forEach(target, discard)
  }

  /** Deletes all the owner's values, whichever release wrote them, and takes no further step. */
  erase(): void {
    this.#isErased = true
    const erase = () => this.#disk.run((store) => store.erase(this.#prefix))
    this.#track(
      erase().then(async (first) => {
        // It may only have been in line behind work that timed out.
        const last = first.isOk() ? first : await erase()
        if (last.isErr()) this.#fail(last.val, 'erasing')
      }),
    )
  }

  /** Deletes the records that are too old, too many, or of another version. It reads only keys. */
  sweep(): Promise<unknown> {
    const { names, version, maxAge, maxEntries } = this.#settings
    const isOfOtherVersion = (path: string, name: string) =>
      path.startsWith(this.#prefix + pathOf(name)) &&
      !path.startsWith(this.#prefix + pathOf(name, version))

    this.#count = 0
    const listed = this.#disk.run(async (store) => {
      const gone = new Set(await store.keys(this.#prefix, Date.now() - maxAge))
      const all = await store.keys(this.#prefix, Infinity)
      for (const name of names)
        for (const path of all) if (isOfOtherVersion(path, name)) gone.add(path)
      const kept = all.filter((path) => !gone.has(path))
      // A tenth more than it must, or every new record would need a sweep.
      const excess = kept.length > maxEntries ? kept.length - Math.ceil(maxEntries * 0.9) : 0
      this.#count = kept.length - excess
      return [...gone, ...kept.slice(0, excess)]
    })
    return this.#track(
      listed.then((paths) =>
        Promise.all(
          paths
            .unwrapOr([])
            .map((path) => this.#add({ prefix: path, apply: (records) => discard(records, path) })),
        ),
      ),
    )
  }

  async flush(): AsyncResult<StorageError, void> {
    this.#catchUp()
    await this.#settled
    const failure = this.#failure
    this.#failure = undefined
    return failure ? Err(failure) : Ok()
  }

  /** Lets go of the database, once all that has been asked for is over. */
  close(): void {
    this.#pace.cancel()
    this.#catchUp()
    this.#settled.then(() => this.#disk.close())
  }

  #saveStreams() {
    if (this.#paced.size) this.#pace.start(STREAM_PACE, () => this.#saveStreams())
    this.#catchUp()
  }

  /** Ends the wait of the streams' saves, so that no later step overtakes them. */
  #catchUp() {
    for (const [path, apply] of this.#paced) this.#add({ prefix: path, apply }, path)
    this.#paced.clear()
  }

  #pathOf(target: Keyed | Group) {
    const resource = this.#prefix + pathOf(target.name, this.#settings.version)
    return isGroup(target) ? resource : resource + pathOf(target.key)
  }

  #forEach(
    target: Keyed | Group,
    change: (records: Records, path: string, record: ValueRecord) => void,
  ) {
    const prefix = this.#pathOf(target)
    const { picks } = target as Partial<Group>
    this.#catchUp()
    const apply = (records: Records) => {
      for (const path of isGroup(target) ? records.keys() : [prefix]) {
        const record = records.get(path)
        if (!path.startsWith(prefix) || !isValueRecord(record)) continue
        if (!picks || guarded(() => picks(inputOf(record.key)))) change(records, path, record)
      }
    }
    this.#add({ prefix, apply })
  }

  #add(step: Step, name: unknown = step) {
    if (!this.#batch || this.#batch.steps.size >= BATCH_SIZE) this.#batch = this.#newBatch()
    const { steps, done } = this.#batch
    steps.delete(name)
    steps.set(name, step)
    return done
  }

  #newBatch(): Batch {
    const steps: Batch['steps'] = new Map()
    const seal = () => {
      if (this.#batch?.steps === steps) this.#batch = undefined
      if (this.#isErased) steps.clear()
      return [...steps.values()]
    }
    const done = this.#disk.edit(
      () => prefixesOf(seal()),
      (records) => seal().forEach((step) => step.apply(records)),
    )
    this.#track(
      done.then((result) => {
        if (result.isOk()) return this.#count > this.#settings.maxEntries && this.sweep()
        this.#fail(result.val, 'storage')
        // What could not be changed is out of date. Deleting it needs no room.
        const outdated = prefixesOf(seal().filter((step) => !step.onlyReads))
        return this.#disk.run((store) => Promise.all(outdated.map((path) => store.erase(path))))
      }),
    )
    return { steps, done }
  }

  #track(work: Promise<unknown>) {
    this.#settled = this.#settled.then(() => work)
    return work
  }

  #fail(error: StorageError, subject: string) {
    this.#failure = error
    this.#disk.report(`persist: ${subject}: ${error.message}`)
  }
}

const prefixesOf = (steps: Step[]) => [...new Set(steps.map(({ prefix }) => prefix))]

function discard(records: Records, path: string) {
  if (!isForeign(records.get(path))) records.delete(path)
}
