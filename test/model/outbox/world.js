// What the tabs share: storage, locks, channels and a server. Nothing in it happens by itself. Each
// thing that could is an event, and the schedule says which comes next.
import { Err } from '@upshot/core'
import { channels, Locks } from '../../../packages/offline/src/fixtures/tabs.js'
import { Server } from './server.js'

const DISK_ERROR = new Error('Disk error')
const FULL = Object.assign(new Error(), { name: 'QuotaExceededError' })
const CUT = new Error('Cut')

export class World {
  /** `{ tab, kind, happen }`. Those with `isRemote` go on while their tab is frozen, or gone. */
  events = []
  records = new Map()
  server
  /** Whether the quota is used up, so that a transaction can only delete. */
  isFull = false
  /** Whether storage and the network may fail. */
  isHostile = true
  locks = new Locks((tab, kind, happen) => this.add({ tab, kind, happen }))
  channelFor = channels((tab, kind, happen) => this.add({ tab, kind, happen }))
  /** The tab whose transaction is open. */
  #inTransaction
  #choose
  #story

  constructor(choose, story) {
    this.#choose = choose
    this.#story = story
    this.server = new Server(story, () => this.#mayFail(4))
    this.locks.onSteal = (tab) => (tab.wasRobbed = true)
  }

  add(event) {
    if (!event.tab.isDead) this.events.push(event)
  }

  /** The events that can come next. A tab hears its messages, and of its locks, in order. */
  get ready() {
    const seen = { message: [], lock: [] }
    return this.events.filter(({ tab, kind, isRemote, needsStorage }) => {
      const reaches = isRemote || (kind === 'message' && tab.hearsWhileFrozen)
      if ((tab.isFrozen && !reaches) || (needsStorage && this.#inTransaction)) return false
      const line = kind === 'message' ? seen.message : /^(lock|stolen)/.test(kind) && seen.lock
      return !line || (!line.includes(tab) && line.push(tab))
    })
  }

  take(event) {
    this.events.splice(this.events.indexOf(event), 1)
    event.happen()
  }

  /** A request that has left still arrives. A transaction that has not committed is undone. */
  kill(tab) {
    tab.isDead = true
    this.events = this.events.filter((event) => event.tab !== tab || event.kind === 'arrive')
    if (this.#inTransaction === tab) this.#inTransaction = undefined
    this.locks.release((request) => request.tab === tab)
  }

  /** A transaction reads, commits and tells of that, as three events. A mere read takes two. */
  storageOf(tab) {
    const edit = (prefixes, change) =>
      new Promise((resolve, reject) => {
        const begin = () => {
          const changes = change(this.#under(prefixes))
          tab.hasFailedToRead = false
          const what = this.#nameOf(changes)
          this.#inTransaction = tab
          const commit = () => {
            this.#inTransaction = undefined
            const hasNoRoom = this.isFull && changes.some(([, record]) => record)
            const fails = hasNoRoom || this.#mayFail(12)
            if (!fails) this.#commit(changes, tab)
            const tell = fails ? () => reject(hasNoRoom ? FULL : DISK_ERROR) : resolve
            this.add({ tab, kind: `${fails ? 'failed' : 'committed'} ${what}`, happen: tell })
          }
          this.add({ tab, kind: `commit ${what}`, happen: commit, isRemote: true, changes })
        }
        this.add({ tab, kind: 'begin', happen: begin, needsStorage: true })
      })
    const read = (prefixes) =>
      new Promise((resolve, reject) => {
        const look = () => {
          const found = this.#under(prefixes)
          const fails = this.#mayFail(24)
          const happen = () => {
            tab.hasFailedToRead = fails
            return fails ? reject(DISK_ERROR) : resolve(found)
          }
          this.add({ tab, kind: 'found', happen })
        }
        this.add({ tab, kind: 'read', happen: look, needsStorage: true, isRemote: true })
      })
    const unused = () => Promise.reject(new Error('The outbox has no use for this.'))
    return { edit, read, erase: unused, keys: unused }
  }

  /** A request leaves, arrives and is answered, as three events. Either way it may be lost. */
  request(tab, kind, serve) {
    return new Promise((resolve, reject) => {
      const lose = () => (this.#choose.oneIn(2) ? resolve(Err('offline')) : reject(CUT))
      const arrive = () => {
        const reply = this.#mayFail(6) ? undefined : serve()
        const happen = reply && !this.#mayFail(6) ? () => resolve(reply) : lose
        this.add({ tab, kind: `answer ${kind}`, happen })
      }
      const leave = () => this.add({ tab, kind: 'arrive', happen: arrive, isRemote: true })
      this.add({ tab, kind: `leave ${kind}`, happen: leave })
    })
  }

  /** The stored writes. */
  get queued() {
    return [...this.records].flatMap(([key, record]) => (isWrite(key) ? record : []))
  }

  /** By key, as IndexedDB gives them. */
  #under(prefixes) {
    const keys = [...this.records.keys()].filter((key) => prefixes.some((p) => key.startsWith(p)))
    return new Map(
      keys.sort().map((key) => [key, JSON.parse(JSON.stringify(this.records.get(key)))]),
    )
  }

  #mayFail(odds) {
    return this.isHostile && this.#choose.oneIn(odds)
  }

  #commit(changes, tab) {
    for (const [key, record] of changes) {
      if (record === undefined) this.records.delete(key)
      else this.records.set(key, JSON.parse(JSON.stringify(record)))
      if (!isRefusedAsUnknown(record)) continue
      const { text } = record.input
      this.#story.writes.get(text).wasUnknown = true
      if (tab.hasCalmNeighbour)
        this.#story.broken('A write was refused that an open tab knows', text)
    }
  }

  #nameOf(changes) {
    const [key, record] = changes.find(([key]) => isWrite(key)) ?? []
    if (!key) return 'nothing'
    if (!record) return 'removal'
    return this.records.has(key) ? 'amendment' : 'write'
  }
}

const isWrite = (key) => key.startsWith('"writes"')

export const isRefusedAsUnknown = (record) => !!record?.refusal?.message?.includes('no write named')
