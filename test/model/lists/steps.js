import { createCache, dehydrate, hydrate } from '@upshot/core'
import { vi } from 'vitest'
import { BACK_OFF } from './schedule.js'
import { changing } from './world.js'

const pick = (list, index) => list[index % list.length]

const shownRow = ({ cache, list }, { input, index }) =>
  pick(cache.peek(list(input)).unwrapOr([]), index)

const calling = (method) => (world, step) => {
  const { isMounted, store } = world.readers[step.reader]
  if (!isMounted) return
  // A call follows its reader to an input that is committed in the same tick.
  if (method.startsWith('load')) world.edgeLoads += 2
  world.follow(store[method]())
}

/** What each kind of step does. */
export const steps = {
  loadMore: calling('loadMore'),
  loadEarlier: calling('loadEarlier'),
  reload: calling('reload'),
  restart: calling('restart'),
  toggle: ({ readers }, { reader }) => readers[reader].toggle(),
  setInput: ({ readers }, { reader, input }) => readers[reader].setInput(input),
  insert: ({ server }, { input, index }) => server.insert(input, index),
  delete: ({ server }, { input, index }) => server.delete(input, index),
  answerWrite: ({ server }, { how }) => server.writes.shift()?.(how),
  wait: () => vi.advanceTimersByTime(BACK_OFF),

  /** Aborted requests are answered too. */
  answer({ server, log }, { index, how }) {
    const request = pick(
      server.requests.filter((request) => !request.how),
      index,
    )
    if (request) log?.(`  request ${request.born} gets ${how}`)
    request?.answer(how)
  },

  invalidate(world, { input }) {
    world.invalidatedAt[input] = world.tick()
    world.follow(world.cache.invalidate(world.list(input)))
  },

  edit(world, step) {
    const row = shownRow(world, step)
    if (!row) return
    const edit = { input: step.input, id: row.id, at: world.tick() }
    world.edits.push(edit)
    world.cache.set(
      world.list(step.input),
      changing(row.id, () => ({ editedAt: edit.at })),
    )
  },

  like(world, step) {
    const row = shownRow(world, step)
    if (!row) return
    const like = { input: step.input, id: row.id, at: world.tick() }
    world.likes.push(like)
    world.follow(world.like.run(like))
  },

  /** A navigation brings the first page, newly rendered on a server. */
  async hydrate(world, { input }) {
    vi.advanceTimersByTime(1)
    const server = createCache()
    await server.load(world.served(input))
    // The load of an edge that is under way has to be made again.
    world.edgeLoads++
    hydrate(world.cache, JSON.parse(JSON.stringify(dehydrate(server))))
  },

  clear(world) {
    world.clearedAt = world.tick()
    world.edits = []
    world.likes = []
    world.cache.clear()
  },
}
