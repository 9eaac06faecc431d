// One tab of an app that adds texts to a list, and the rules that can be checked inside it.
import { createCache, Ok, patch, resource } from '@upshot/core'
import { QueryReader, queryRequest } from '@upshot/core/internal'
import { createOutbox, durable } from '@upshot/offline'
import { vi } from 'vitest'

export class Tab {
  cache = createCache()
  owner
  outbox
  #world
  #story
  #unmount

  /** @param story Holds the `writes` by their text, and takes each `broken` rule. */
  constructor(name, world, story) {
    this.name = name
    this.#world = world
    this.#story = story
  }

  logIn(owner) {
    const [world, { cache }] = [this.#world, this]
    this.owner = owner
    const list = resource(
      'list',
      () => world.request(this, 'read', () => Ok(world.listOf(this.owner))),
      { keepOnFailure: true, refreshOnReconnect: true },
    )
    this.add = durable('add', (text, { id }) => this.#post(text, id), {
      optimistic: (text) => [patch(list(), (all) => (all.includes(text) ? all : [...all, text]))],
      again: (error) => error === 'offline',
    })

    vi.stubGlobal('BroadcastChannel', world.channelFor(this))
    vi.stubGlobal('navigator', { locks: world.locks.of(this) })
    this.outbox = createOutbox(cache, { owner, writes: [this.add], storage: world.storageOf(this) })
    this.#unmount = this.#watch(list())
  }

  logOut() {
    this.#unmount()
    this.cache.clear()
    this.owner = undefined
  }

  get queue() {
    return this.cache.peek(this.outbox.queue()).unwrapOr([])
  }

  send() {
    const { writes } = this.#story
    const after = [...writes.values()].filter(({ id, owner }) => id && owner === this.owner)
    const write = { text: `w${writes.size}`, owner: this.owner, after, triedAs: new Set() }
    writes.set(write.text, write)
    this.outbox.send(this.add(write.text)).then((sent) => {
      if (this.isDead) return
      if (sent.isOk()) write.id = sent.val
      else write.hasFailed = true
    })
  }

  discard({ id, input }) {
    this.#story.writes.get(input).isDiscarded = true
    this.outbox.discard(id)
  }

  #post(text, id) {
    const [world, { writes, broken }] = [this.#world, this.#story]
    const write = writes.get(text)
    if (!this.isDead) {
      write.triedAs.add(id)
      if (write.owner !== this.owner) broken('A write was sent as another owner', text)
      const holdsLock = world.locks.requests.some(({ tab, hasBegun }) => tab === this && hasBegun)
      if (!holdsLock && !this.wasRobbed) broken('A tab sent without the lock', text)
    }
    return world.request(this, 'write', () => world.serveWrite(write, id))
  }

  #watch(query) {
    const { writes, broken } = this.#story
    let before = []
    const reader = new QueryReader()
    reader.commit(queryRequest(this.cache, query, {}))
    return reader.watch(({ state }) => {
      if (this.isDead || !state.isDone()) return
      for (const text of state.val) {
        if (writes.get(text).owner !== this.owner)
          broken('A tab showed another owner’s write', text)
      }
      for (const text of before.filter((text) => !state.val.includes(text))) {
        const { wasRefused, isDiscarded, hasFailed, id } = writes.get(text)
        if (id && !(wasRefused || isDiscarded || hasFailed)) broken('A patch flickered back', text)
      }
      before = state.val
    })
  }
}
