import { Ok, type AsyncResult } from '@upshot/core'
import { batch, guarded } from '@upshot/core/internal'
import type { Change, Entry, Extension, Table } from '@upshot/core/internal'
import type { AnyDurable } from '../outbox/durable.js'
import { openOutbox } from '../outbox/outbox.js'
import { ownerCheckOf } from '../owner.js'
import type { StorageError } from '../storage/error.js'
import { syncTabs } from '../tabs/sync-tabs.js'
import { persist, type Persisted, type WithGroups } from '../values/persist.js'
import { CurrentOutbox } from './current-outbox.js'
import { Device } from './device.js'
import { FirstReads } from './first-reads.js'
import { gateOf } from './gate.js'

type Owner = string | number

interface Settings {
  storing: Omit<WithGroups, 'owner'>
  /** Whether the values of the resource with this name are stored. */
  keeps(resource: string): boolean
  writes: readonly AnyDurable[]
  client: ((owner: Owner) => unknown) | undefined
}

/** What is open for one owner. */
interface Opened {
  owner: Owner
  era: object | undefined
  stored: Persisted
  stopSyncing(): void
}

/** Opens storage, the outbox and the tabs' channel for each owner that a cache gets. */
export class Switcher implements Extension {
  readonly current: CurrentOutbox
  readonly #table: Table
  readonly #settings: Settings
  readonly #device: Device
  #opened: Opened | undefined
  #firstReads: FirstReads | undefined
  #starting: Promise<void> | undefined
  #stopWatchingGate: (() => void) | undefined
  /** The owner that has just been read from the device, and so need not be written to it. */
  #recalled: Owner | undefined

  constructor(table: Table, settings: Settings) {
    const { storage } = settings.storing
    this.#table = table
    this.#settings = settings
    this.#device = new Device(table.cache, storage)
    this.current = new CurrentOutbox(table)
    // A module that starts this may also run on a server, which has no IndexedDB.
    if (table.isClosed || (table.isForRequest && !storage)) return

    // A hot reload calls `startOffline` again.
    table.extensions.get(Switcher)?.closed?.()
    table.extensions.set(Switcher, this)
    const gate = gateOf(table)
    // Another tab may have remembered someone else, on news that was already out of date.
    this.#stopWatchingGate = gate.subscribe(() => {
      if (gate.isOpen() && this.#opened) this.#device.remember(this.#opened.owner)
    })
    if (table.owner === undefined) this.#starting = this.#recallLastOwner()
    else batch(() => this.ownerChanged())
  }

  async flush(): AsyncResult<StorageError, void> {
    await this.#starting
    const flushed = await this.#opened?.stored.flush()
    const changed = await this.#device.lastChange
    return flushed?.isErr() ? flushed : (changed ?? Ok())
  }

  ownerChanged(): void {
    const { owner, blank } = this.#table
    const last = this.#opened
    if (last?.era === blank.era && last?.owner === owner) return
    // Their `persist` has heard of the clear, and has begun to erase their values.
    if (last) this.#device.forget(last.owner)
    this.#closeOwner()
    if (owner === undefined) return
    if (owner !== this.#recalled) this.#device.remember(owner)
    guarded(() => this.#open(owner))
    this.#firstReads?.release()
  }

  beforeRun(entry: Entry): void {
    const { name } = entry.query
    if (name === this.current.query.name || this.#settings.keeps(name))
      this.#firstReads?.hold(entry)
  }

  changed(entry: Entry, change: Change): void {
    this.current.changed(entry, change)
  }

  closed(): void {
    if (!this.#isRunning) return
    this.#table.extensions.delete(Switcher)
    this.#stopWatchingGate?.()
    batch(() => {
      this.#closeOwner()
      this.#firstReads?.release()
    })
    this.#device.close()
  }

  get #isRunning() {
    return this.#table.extensions.get(Switcher) === this
  }

  async #recallLastOwner() {
    const table = this.#table
    const { era } = table.blank
    const firstReads = (this.#firstReads = new FirstReads())
    const last = (await this.#device.readLastOwner()).unwrapOr(undefined)
    batch(() => {
      if (last !== undefined && table.owner === undefined && this.#isRunning) {
        if (era === table.blank.era) {
          this.#recalled = last
          table.cache.setOwner(last)
          this.#recalled = undefined
          // A clear has come first. If it was on another tab's word, the server has yet to say who it is.
        } else if (!ownerCheckOf(table)?.isCheckingNews) this.#device.forget(last)
      }
      firstReads.release()
    })
  }

  #open(owner: Owner) {
    const table = this.#table
    const { cache } = table
    const { storing, writes, client } = this.#settings
    const stored = persist(cache, { ...storing, owner })
    this.#opened = { owner, era: table.blank.era, stored, stopSyncing: syncTabs(cache, { owner }) }
    if (this.current.isClosed || !writes.length) return
    const options = { owner, writes, client: client?.(owner), storage: storing.storage }
    this.current.use(openOutbox(cache, options as never, gateOf(table)))
  }

  #closeOwner() {
    this.#opened?.stored.close()
    this.#opened?.stopSyncing()
    this.#opened = undefined
    this.current.use(undefined)
  }
}
