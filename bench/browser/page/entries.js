// A contender exports `open()`, which makes a cache and returns its operations by user id.
import { server, userOf } from './api.js'

let cache

/** Loads `size` users into a new cache. Gives microseconds per entry. */
export async function fill({ open }, size) {
  cache?.clear()
  cache = open()
  const start = performance.now()
  for (let id = 0; id < size; id++) await cache.load(id)
  const value = ((performance.now() - start) * 1000) / size
  for (let id = 0; id < size; id++) {
    if (cache.peek(id)?.name !== userOf(id).name) throw new Error(`Entry ${id} was not kept.`)
  }
  return { value }
}

const operations = {
  peek: (id) => cache.peek(id),
  set: (id) => cache.set(id, { id, name: 'Renamed' }),
  invalidate: (id) => cache.invalidate(id),
}

const IDS = Array.from({ length: 100 }, (_, id) => id)

/** Nanoseconds per operation on the first 100 entries. The answer is what it did to them. */
export async function operate(_, name) {
  const operation = operations[name]
  const times = 20_000
  const start = performance.now()
  for (let i = 0; i < times; i++) {
    const outcome = operation(i % IDS.length)
    if (outcome instanceof Promise) await outcome
  }
  const value = ((performance.now() - start) * 1e6) / times
  server.requests = 0
  await Promise.all(IDS.map(cache.load))
  return { value, answer: { users: IDS.map(cache.peek), stale: server.requests } }
}

const TEAMS = 10
let filled

/**
 * Nanoseconds per entry to invalidate one team's share of `size` entries, by part of their input.
 * The answer is which share has to be asked for again.
 */
export async function invalidateTeam({ open }, size) {
  const inputs = Array.from({ length: size }, (_, id) => ({ team: `team ${id % TEAMS}`, id }))
  filled ??= open()
  const loadAll = () => Promise.all(inputs.map(filled.loadMember))
  await loadAll()
  const times = 200_000 / size
  const start = performance.now()
  for (let i = 0; i < times; i++) await filled.invalidateTeam('team 3')
  const value = ((performance.now() - start) * 1e6) / times / size
  server.requests = 0
  await loadAll()
  return { value, answer: server.requests / size }
}
