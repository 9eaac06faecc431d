// What each kind of step does, and what its promise must resolve to.
import { vi } from 'vitest'
import { ADDRESSES } from './schedule.js'
import { isLive } from './server.js'
import { addressesOf } from './world.js'

const nth = (items, index) => items[index % items.length]
const unanswered = (requests) => requests.filter((request) => !request.how)

/** Answers any of the requests, counting from the newest. It may have been aborted long ago. */
function answer({ server }, requests, { pick, how }) {
  const request = nth(unanswered(requests).reverse(), pick)
  if (request) server.answer(request, how)
}

export const steps = {
  answerRead: (world, step) => answer(world, world.server.reads, step),
  answerWrite: (world, step) => answer(world, world.server.writes, step),
  changeInput: (world, { reader, input }) => nth(world.readers, reader).changeInput(input),
  reload: (world, { reader }) => nth(world.readers, reader).reload(),
  write: (world, step) => nth(world.writers, step.writer).run(step),
  reset: (world, { writer }) => nth(world.writers, writer).reset(),

  toggleMount(world, step) {
    const reader = nth(world.readers, step.reader)
    if (reader.mounted) reader.unmount()
    else reader.mount(step.anew)
  },

  applyWrite({ server, log }, { pick }) {
    // No client can know of a write that is carried out after its abort.
    const request = nth(server.writes.filter(isLive), pick)
    if (!request) return
    log?.(`the server carries out write ${request.call.id}`)
    server.apply(request)
  },

  /** The data changes on the server, and the app hears of it. */
  invalidate(world, { target }) {
    world.log?.(`invalidate ${target}`)
    const versions = new Map()
    for (const address of addressesOf(target)) {
      world.traffic.allow(address)
      versions.set(address, world.server.change(address))
      world.announce(address, versions.get(address))
    }
    const readers = world.readers
      // React shows an outcome a little after it has come.
      .filter((reader) => reader.mounted && !reader.inReact && versions.has(reader.address))
      .map((reader) => [reader, reader.moves])
    world.follow(`invalidate ${target}`, world.cache.invalidate(world.target(target)), () => {
      for (const [{ moves, seen, address }, movesBefore] of readers) {
        if (moves !== movesBefore || seen.isPending()) continue
        const stamp = world.server.stampOf(seen)
        world.expect(stamp?.version >= versions.get(address), 'invalidate resolved early:', seen)
      }
    })
    // This reaches even a value that was set from inside it.
    world.traffic.endFreshness(...versions.keys())
  },

  /** The data changes on the server, and the app is sent the new value. */
  set(world, { address, updater }) {
    world.log?.(`set ${address}${updater ? ' with an updater' : ''}`)
    const next = (old) => {
      const isOwn = !old || (old.address === address && old.born > world.clearedAt)
      world.expect(isOwn, 'An updater was given the wrong value:', address, old)
      world.announce(address, world.server.change(address))
      const value = world.server.value(address)
      world.facts[address].floor = value.born
      return value
    }
    world.cache.set(world.target(address), updater ? next : next())
  },

  load(world, { address }) {
    world.log?.(`load ${address}`)
    const { clearedAt } = world
    const { announced, floor } = world.facts[address]
    const load = { address, settled: false }
    world.loads.push(load)
    world.traffic.allowUnlessFresh(address)
    world.follow(`load ${address}`, world.cache.load(world.target(address)), (result) => {
      load.settled = true
      const stamp = world.server.stampOf(result)
      world.expect(stamp?.address === address, 'A load did not get its answer:', address, result)
      const isFresh = stamp?.version >= announced && stamp.born >= Math.max(floor, clearedAt)
      world.expect(isFresh, 'A load gave what was known to be out of date:', result)
    })
  },

  clear(world) {
    world.log?.('clear')
    world.clearedAt = world.tick()
    world.traffic.allow(...ADDRESSES)
    world.cache.clear()
    world.traffic.endFreshness(...ADDRESSES)
  },

  wait(world, { ms }) {
    world.log?.(`wait ${ms} ms`)
    world.traffic.allowTimers()
    return vi.advanceTimersByTimeAsync(ms)
  },

  page(world, { event }) {
    world.log?.(`page: ${event}`)
    for (const { setup, address, left } of world.readers) {
      const wakes = setup.refreshOnFocus || (event === 'show' && setup.refreshEvery)
      if (event === 'online' ? setup.refreshOnReconnect : wakes)
        world.traffic.allow(address, ...left)
    }
    world.page.send(event)
  },
}
