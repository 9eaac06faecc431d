import { createCache, resource } from '@upshot/core'
import { mount, unmount } from 'svelte'
import { ADDRESSES } from './schedule.js'
import { Server } from './server.js'
import { Traffic } from './traffic.js'
import WithCache from './WithCache.svelte'

/** The library's options for the generated ones. The back-off is fixed, so that a seed repeats. */
export const runOptions = ({ timeout, catches, retries }) => ({
  timeout,
  catch: catches && ((caught) => ({ caught })),
  retry: retries && { times: retries, delay: (attempt) => 10 * attempt },
})

/** The addresses that a target names: a query as `a/0`, a `where` as `a?0`, a resource as `a`. */
export const addressesOf = (target) =>
  ADDRESSES.filter((address) => address.startsWith(target.replace('?', '/')))

/** One schedule's cache and server, and what the model knows to have happened to them. */
export class World {
  server = new Server(this)
  traffic = new Traffic(this)
  readers = []
  writers = []
  /** Every `cache.load`. */
  loads = []
  /** Every call of an action that was not joined to another, oldest first. */
  calls = []
  /** The promises that the library handed out and has yet to settle. */
  promises = new Set()
  faults = []
  /** Steps that wait to be taken from inside a callback. */
  nested = []
  /** Whether a nested step has run since the last rest. States queued before it are still owed. */
  reentered = false
  /** Whether the listener of the cache was called since the last rest. */
  notified = false
  /** How many callbacks from the library are on the stack. */
  depth = 0
  /** The addresses whose tasks are on the stack. */
  asking = []
  /** Whether the steps of the schedule are over. */
  isEnding = false
  stepsSinceRest = 0
  restedAt = 0
  clearedAt = 0
  /** The last moment at which the clock was set. */
  jumpedAt = 0
  /** The last step that was taken. */
  step
  #clock = 0
  #resources = {}
  #queries

  constructor(setup, page, log) {
    this.setup = setup
    this.page = page
    this.log = log
    this.facts = Object.fromEntries(
      ADDRESSES.map((address) => [
        address,
        {
          /** No value or error born before this may show: a `set` or a newer reply has. */
          floor: 0,
          removedAt: 0,
          cancelledAt: 0,
          /** The newest version of the data that the cache was told of. */
          announced: 0,
          /** What `peek` gave at the last rest, by when it came, and when it was last in use. */
          peeked: undefined,
          cameAt: 0,
          usedAt: 0,
        },
      ]),
    )
    // Resource b takes its `freshFor` from the cache's defaults, and a overrides that.
    this.cache = createCache({ defaults: { freshFor: setup.resources.b.freshFor } })
    for (const [name, { freshFor = 0, keepFor, ...rest }] of Object.entries(setup.resources)) {
      const task = ({ id }, { signal }, client) => this.#ask(`${name}/${id}`, signal, client)
      const own = name === 'a' && { freshFor }
      this.#resources[name] = resource(name, task, { ...own, keepFor, ...runOptions(rest) })
    }
    this.#queries = Object.fromEntries(ADDRESSES.map((address) => [address, this.target(address)]))
  }

  /** Orders events, including those of one millisecond. */
  tick() {
    return ++this.#clock
  }

  target(target) {
    const [name, sign, id] = target
    const item = this.#resources[name]
    if (!sign) return item
    return sign === '?' ? item.where({ id }) : item({ id, address: target })
  }

  /** The last moment at which all that was known of an address was forgotten. */
  wipedAt(address) {
    return Math.max(this.clearedAt, this.facts[address].removedAt)
  }

  /** Whether an outcome is the `AbortError` of a `cancel` of this address since some moment. */
  isCancellation(address, { val }, since = 0) {
    const thrown = val?.caught ?? val?.cause
    return thrown?.name === 'AbortError' && this.facts[address]?.cancelledAt > since
  }

  /** The most retries that a run for an address may have: its resource's, or some reader's own. */
  mostRetries(address) {
    const own = this.readers.map(
      ({ setup, shared }) => shared && setup.hasOwnTries && setup.retries,
    )
    return Math.max(...[this.setup.resources[address[0]].retries, ...own].map((n) => n || 0))
  }

  /** Each reader and load gives itself as the client. */
  #ask(address, signal, client) {
    const isReader = client?.address === address || client?.visited?.has(address)
    const isThere = client?.settled === false || client?.leftAt >= this.restedAt || client?.mounted
    this.expect(isReader && (isThere || client.mounting), "A run has no reader's client:", address)
    this.asking.push(address)
    try {
      return this.server.read(address, signal)
    } finally {
      this.asking.pop()
    }
  }

  peek(address) {
    return this.cache.peek(this.#queries[address]).val
  }

  announce(address, version) {
    const facts = this.facts[address]
    facts.announced = Math.max(facts.announced, version)
  }

  /** Makes a store on this world's cache. The store outlives the component. */
  withCache(makeStore) {
    let store
    const props = { cache: this.cache, make: () => (store = makeStore()) }
    unmount(mount(WithCache, { target: document.body, props }))
    return store
  }

  /** Notes a broken rule. It does not throw, since the library may be the caller. */
  expect(holds, rule, ...evidence) {
    if (!holds) this.faults.push(`${rule} ${evidence.map((e) => JSON.stringify(e)).join(' ')}`)
  }

  /** Follows a promise from the library, and has `check` look at what it resolves to. */
  follow(label, promise, check) {
    const followed = { label }
    this.promises.add(followed)
    promise.then(
      (result) => {
        this.log?.(`  ${label} resolves to ${JSON.stringify(result)}`)
        this.promises.delete(followed)
        check(result)
      },
      (error) => this.expect(false, 'A promise rejected:', label, `${error}`),
    )
  }

  /** Takes the first step that waits for this kind of callback. */
  inside(callback) {
    const index = this.nested.findIndex(({ when }) => when === callback)
    if (index < 0) return
    this.reentered = true
    this.log?.(`(from inside that ${callback})`)
    this.depth++
    this.nested.splice(index, 1)[0].take()
    this.depth--
  }
}
