// One tab of an app that adds rows to a list, and the rules that can be checked inside it.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as core from '@upshot/core'
import { QueryReader } from '@upshot/core/internal'
import * as offline from '@upshot/offline'
import { vi } from 'vitest'
import { withLifecycle } from '../../../packages/offline/src/fixtures/tabs.js'
import { wasSetAside } from './rules.js'

const current = { ...core, ...offline, QueryReader, queryRequest: QueryReader.request }
const bundle = readFileSync(join(import.meta.dirname, '../../offline/support/release-0.1.0.bundle'))

/** The library and the writes of each version of the app. `create` and `reply` may name a created row. */
const VERSIONS = {
  newer: { kit: current, names: ['add', 'create', 'reply', 'shout'] },
  older: { kit: current, names: ['add', 'create', 'reply'] },
  released: { kit: new Function(`${bundle}; return released`)(), names: ['add'] },
}

/** A reply shows only under its row, so it vanishes if the two disagree on that row's id. */
function withRow(rows, { text, parent }, id) {
  const isThere = rows.some((row) => row.text === text)
  const hasPlace = !parent || rows.some((row) => row.id === parent || row.key === parent)
  return isThere || !hasPlace ? rows : [...rows, { id, text }]
}

export class Tab {
  owner
  outbox
  #kinds
  #world
  #story
  #unmount

  /** @param story Holds the `writes` by their text, and takes each `broken` rule. */
  constructor(name, version, world, story) {
    Object.assign(this, { name, version, ...VERSIONS[version] })
    this.cache = this.kit.createCache()
    this.#world = world
    this.#story = story
  }

  logIn(owner) {
    const [world, { cache }] = [this.#world, this]
    const { createOutbox, durable, patch, resource, Ok } = this.kit
    this.owner = owner
    const list = resource(
      'list',
      () => world.request(this, 'read', () => Ok(world.server.rowsOf(this.owner))),
      { keepOnFailure: true, refreshOnReconnect: true },
    )
    this.#kinds = this.names.map((name) =>
      durable(name, (input, { id }) => this.#post(input, id), {
        optimistic: (input, id) => [patch(list(), (rows) => withRow(rows, input, id))],
        again: (error) => error === 'offline',
        creates: name === 'create' ? (reply) => reply.id : undefined,
      }),
    )

    vi.stubGlobal('BroadcastChannel', world.channelFor(this))
    vi.stubGlobal('navigator', { locks: world.locks.of(this) })
    const options = { owner, writes: this.#kinds, storage: world.storageOf(this) }
    this.lifecycle = []
    this.outbox = withLifecycle(this, () => createOutbox(cache, options))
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

  send(choose) {
    const { writes } = this.#story
    const { owner, version } = this
    const after = [...writes.values()].filter((write) => write.id && write.owner === owner)
    // From any tab, as a link would bring it: this one may not have heard of that write yet.
    const created = after.filter(({ name }) => name === 'create')
    const named = (name) => this.#kinds.find((kind) => kind.name === name)
    const likely = choose.oneIn(2) && named(created.length ? 'reply' : 'create')
    const kind = likely || choose.oneOf(this.#kinds)
    const { name } = kind
    const parent =
      name === 'create' || name === 'reply' ? created.length && choose.oneOf(created) : 0

    const text = `w${writes.size}`
    const write = { text, name, owner, version, parent, after, triedAs: new Set() }
    writes.set(text, write)
    this.outbox.send(kind({ text, ...(parent && { parent: parent.id }) })).then((sent) => {
      if (this.isDead) return
      if (sent.isOk()) write.id = sent.val
      else write.hasFailed = true
    })
  }

  discard({ id, input }) {
    this.#story.writes.get(input.text).isDiscarded = true
    this.outbox.discard(id)
  }

  #post(input, id) {
    const [world, { writes, broken }] = [this.#world, this.#story]
    const { text } = input
    const write = writes.get(text)
    if (!this.isDead) {
      write.triedAs.add(id)
      if (write.owner !== this.owner) broken('A write was sent as another owner', text)
      const holdsLock = world.locks.requests.some(({ tab, hasBegun }) => tab === this && hasBegun)
      if (!holdsLock && !this.wasRobbed) broken('A tab sent without the lock', text)
    }
    return world.request(this, 'write', () => world.server.take(input, id))
  }

  #watch(query) {
    const { writes, broken } = this.#story
    let before = []
    const reader = new this.kit.QueryReader()
    reader.commit(this.kit.queryRequest(this.cache, query, {}))
    return reader.watch(({ state }) => {
      if (this.isDead || !state.isDone()) return
      const texts = state.val.map(({ text }) => text)
      for (const text of texts) {
        if (writes.get(text).owner !== this.owner)
          broken('A tab showed another owner’s write', text)
      }
      for (const text of before.filter((text) => !texts.includes(text))) {
        const write = writes.get(text)
        if (write.id && !wasSetAside(write))
          broken('A patch flickered back', `${text} in ${this.name}`)
      }
      before = texts
    })
  }
}
