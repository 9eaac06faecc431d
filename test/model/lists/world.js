// The app of one schedule, and what the rules need to know of its past.
import { createCache, Ok, pagedResource, patch } from '@upshot/core'
import { usePages } from '@upshot/react'
import { actionStore, pagesStore } from '@upshot/svelte'
import { mount, unmount } from 'svelte'
import { writable } from 'svelte/store'
import { reactStore } from '../react-store.js'
import WithCache from '../WithCache.svelte'
import { checkRows } from './rules.js'
import { BACK_OFF } from './schedule.js'
import { Server } from './server.js'

const key = (row) => row.id

/** The updater that changes one row. */
export const changing = (id, change) => (rows) =>
  rows.map((row) => (row.id === id ? { ...row, ...change(row) } : row))

export class World {
  faults = []
  promises = new Set()
  cache = createCache()
  server = new Server(this)
  /** Each has an `input`, a row's `id`, and the moment `at` which it was made. */
  edits = []
  likes = []
  clearedAt = 0
  /** By input. */
  invalidatedAt = {}
  /** How many loads of an edge have been asked for, and have yet to begin. */
  edgeLoads = 0
  #clock = 0

  constructor(setup, log) {
    const { keepPages, freshFor, retries = 0, keepOnFailure } = setup
    this.setup = setup
    this.log = log
    this.list = pagedResource('list', (input, context) => this.server.read(input, context), {
      ...{ key, keepPages, freshFor, keepOnFailure, keepFor: Infinity },
      retry: { times: retries, delay: () => BACK_OFF },
    })
    /** The same list, as a server that renders it would have it. */
    this.served = pagedResource('list', (input) => Ok(this.server.page(input)), { key })
    this.like = this.withCache(() =>
      actionStore(({ at }) => this.server.like(this.likes.find((like) => like.at === at)), {
        optimistic: ({ input, id, at }) => [
          patch(
            this.list(input),
            changing(id, ({ likes }) => ({ likes: [...new Set([...likes, at])] })),
          ),
        ],
      }),
    )
    this.readers = setup.frameworks.map((framework) => new Reader(this, framework))
  }

  tick() {
    return ++this.#clock
  }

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

  follow(promise) {
    this.promises.add(promise)
    promise.then(() => this.promises.delete(promise))
  }
}

class Reader {
  input = 'a'
  #world
  #stop

  constructor(world, framework) {
    this.#world = world
    const query = world.list(this.input)
    if (framework === 'svelte') {
      const source = writable(query)
      this.store = world.withCache(() => pagesStore(source))
      this.store.setInput = source.set
    } else {
      const strict = framework === 'strict react'
      this.store = reactStore({ cache: world.cache, strict, useRead: usePages, input: query })
    }
  }

  get isMounted() {
    return !!this.#stop
  }

  get rows() {
    return this.store.previous.unwrapOr([])
  }

  toggle() {
    const stop = this.#stop
    this.#stop = undefined
    if (stop) return stop()
    this.#stop = this.store.subscribe((state) => {
      if (state.isDone()) checkRows(this.#world, state.val)
    })
  }

  setInput(input) {
    this.input = input
    this.store.setInput(this.#world.list(input))
  }
}
