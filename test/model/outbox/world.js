// What the tabs share: storage, locks, channels and a server. Nothing in it happens by itself. Each
// thing that could is an event, and the schedule says which comes next.
import { Err, Ok } from '@upshot/core'
import { channels, Locks } from '../../../packages/offline/src/fixtures/tabs.js'

export class World {
  /** `{ tab, kind, happen }`. Those with `isRemote` go on while their tab is frozen, or gone. */
  events = []
  records = new Map()
  /** What the server has carried out, in order. It knows a repeat by its id. */
  applied = []
  /** Whether storage and the network may fail. */
  isHostile = true
  locks = new Locks((tab, kind, happen) => this.add({ tab, kind, happen }))
  channelFor = channels((tab, kind, happen) => this.add({ tab, kind, happen }))
  /** The tab whose transaction is open. */
  #inTransaction
  #choose

  constructor(choose) {
    this.#choose = choose
    this.locks.onSteal = (tab) => (tab.wasRobbed = true)
  }

  add(event) {
    if (!event.tab.isDead) this.events.push(event)
  }

  /** The events that can come next. A tab hears its messages, and of its locks, in order. */
  get ready() {
    const lines = new Set()
    return this.events.filter(({ tab, kind, isRemote, needsStorage }) => {
      if ((tab.isFrozen && !isRemote) || (needsStorage && this.#inTransaction)) return false
      const line = `${tab.name} ${kind === 'stolen' ? 'lock' : kind}`
      if (lines.has(line)) return false
      if (['message', 'lock', 'stolen'].includes(kind)) lines.add(line)
      return true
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

  /** A transaction reads, commits and tells of that, as three events. */
  storageOf(tab) {
    const edit = (prefixes, change) =>
      new Promise((resolve, reject) => {
        const begin = () => {
          const found = [...this.records].filter(([key]) => prefixes.some((p) => key.startsWith(p)))
          // By key, as IndexedDB gives them.
          const changes = change(new Map(structuredClone(found.sort())))
          const what = this.#nameOf(changes)
          this.#inTransaction = tab
          const commit = () => {
            this.#inTransaction = undefined
            const fails = this.#mayFail(12)
            if (!fails) this.#commit(changes)
            const tell = fails ? () => reject(new Error('Disk error')) : resolve
            this.add({ tab, kind: `${fails ? 'failed' : 'committed'} ${what}`, happen: tell })
          }
          this.add({ tab, kind: `commit ${what}`, happen: commit, isRemote: true })
        }
        this.add({ tab, kind: 'begin', happen: begin, needsStorage: true })
      })
    const unused = () => Promise.reject(new Error('The outbox has no use for this.'))
    return { edit, erase: unused, keys: unused }
  }

  /** A request leaves, arrives and is answered, as three events. Either way it may be lost. */
  request(tab, kind, serve) {
    return new Promise((resolve, reject) => {
      const lose = () =>
        this.#choose.oneIn(2) ? resolve(Err('offline')) : reject(new Error('Cut'))
      const arrive = () => {
        const reply = this.#mayFail(6) ? undefined : serve()
        const happen = reply && !this.#mayFail(6) ? () => resolve(reply) : lose
        this.add({ tab, kind: `answer ${kind}`, happen })
      }
      const leave = () => this.add({ tab, kind: 'arrive', happen: arrive, isRemote: true })
      this.add({ tab, kind: `leave ${kind}`, happen: leave })
    })
  }

  serveWrite(write, id) {
    if (this.applied.some((applied) => applied.id === id)) return Ok()
    if (this.#mayFail(4)) {
      write.wasRefused = true
      return Err('refused')
    }
    this.applied.push({ write, id })
    return Ok()
  }

  listOf(owner) {
    return this.applied.filter(({ write }) => write.owner === owner).map(({ write }) => write.text)
  }

  #mayFail(odds) {
    return this.isHostile && this.#choose.oneIn(odds)
  }

  #commit(changes) {
    for (const [key, record] of changes) {
      if (record === undefined) this.records.delete(key)
      else this.records.set(key, structuredClone(record))
    }
  }

  #nameOf([[key, record] = []]) {
    if (!key) return 'read'
    if (!record) return 'removal'
    return this.records.has(key) ? 'amendment' : 'write'
  }
}
