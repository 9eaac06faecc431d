import { vi } from 'vitest'
import { checkPublished, isOpen } from './rules.js'
import { isLive } from './server.js'

const nth = (list, pick) => list[pick % list.length]

function write(world, step) {
  const mark = `${step.type}${world.calls.length}`
  const call = { ...step, mark, era: world.era }
  world.calls.push(call)
  world.actions[step.type].run(world.cache, call).then((result) => {
    call.result = result
    if (call.type === 'publish' && result.isOk()) checkPublished(world, call)
  })
}

/** Whether nothing but this call could give the cache a reason to ask. */
const isAlone = (world, call) =>
  world.listed.length === 1 &&
  call.era === world.era &&
  !call.hasOtherCause &&
  [...world.readers.values()].every(({ watcher }) => {
    const [state, { refreshing }] = watcher.get()
    return state.isDone() && !refreshing
  })

/** Each takes one step. One that must cause no request returns `'silent'`. */
export const steps = {
  rename: write,
  insert: write,
  publish: write,

  apply({ server }, { pick }) {
    const request = nth(server.writes.filter(isLive), pick)
    if (request) server.apply(request)
  },

  answer(world, step) {
    const request = nth(world.server.writes.filter(isLive), step.pick)
    if (!request) return
    const { call } = request
    world.log?.(`  that is ${call.mark}`)
    const isSilent = step.succeeds && call.sets && isAlone(world, call)
    call.answer = step.succeeds ? 'accepted' : 'refused'
    call.readers = [...world.readers.values()].map((reader) => [reader, reader.failures])
    if (!isSilent) world.noteOtherCause()
    world.server.answer(request, step)
    return isSilent && 'silent'
  },

  reply(world, step) {
    const request = nth(world.server.reads.filter(isLive), step.pick)
    if (!request) return
    world.log?.(`  that is ${request.address}`)
    const reader = world.readers.get(request.address)
    if (reader && !step.succeeds) reader.failures++
    world.server.reply(request, step)
  },

  cancel(world, { pick }) {
    const listed = nth(world.listed, pick)
    const call = world.calls.find(({ mark }) => mark === listed?.input.mark)
    if (call && isOpen(world, call)) call.answer = 'refused'
    world.noteOtherCause()
    listed?.cancel()
  },

  /** Somebody else likes a post, and a socket tells of it. */
  like(world, { id }) {
    const likes = ++world.server.posts.get(id).likes
    world.cache.set(world.target(id), (row) => ({ ...row, likes }))
  },

  toggle(world, { address }) {
    world.noteOtherCause()
    if (world.readers.has(address)) return world.unmount(address)
    world.mount(address)
    if (address === 'other') world.otherMayLoad++
  },

  invalidate(world, { target }) {
    if (target === 'everything') world.otherMayLoad++
    world.cache.invalidate(world.target(target))
  },

  wait: () => void vi.advanceTimersByTime(2000),

  clear(world) {
    world.era++
    world.otherMayLoad++
    world.cache.clear()
  },
}
