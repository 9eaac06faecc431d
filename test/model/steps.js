// What each kind of step does, and what its promise must resolve to.
import { vi } from 'vitest'
import { ADDRESSES, POLL } from './schedule.js'
import { isLive } from './server.js'
import { pollsWhenHidden } from './stores.js'
import { isUnderWay } from './traffic.js'
import { addressesOf } from './world.js'

const nth = (items, index) => items[index % items.length]
const unanswered = (requests) => requests.filter((request) => !request.how)

/** Answers any of the requests, counting from the newest. It may have been aborted long ago. */
function answer({ server }, requests, { pick, how }) {
  const request = nth(unanswered(requests).reverse(), pick)
  if (request) server.answer(request, how)
}

/**
 * After a wipe or an invalidation, which reaches even a value that was set from inside it. An app
 * that acted from inside it may have caused a request, and its own is then still to come.
 */
function outdated({ traffic, reentered }, addresses) {
  traffic.endFreshness(...addresses)
  if (reentered) traffic.owe(...addresses)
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
    const since = world.tick()
    const versions = new Map()
    for (const address of addressesOf(target)) {
      world.traffic.owe(address)
      versions.set(address, world.server.change(address))
      world.announce(address, versions.get(address))
    }
    const readers = world.readers
      // React shows an outcome a little after it has come.
      .filter(
        (reader) =>
          reader.mounted && !reader.isPassive && !reader.inReact && versions.has(reader.address),
      )
      .map((reader) => [reader, reader.moves])
    world.follow(`invalidate ${target}`, world.cache.invalidate(world.target(target)), () => {
      for (const [{ moves, seen, address, setup }, movesBefore] of readers) {
        if (moves !== movesBefore || seen.isPending()) continue
        if (world.facts[address].cancelledAt > since || world.isCancellation(address, seen))
          continue
        if (setup.keepOnFailure || (setup.waitForNetwork && world.page.wasOffline)) continue
        const stamp = world.server.stampOf(seen)
        world.expect(stamp?.version >= versions.get(address), 'invalidate resolved early:', seen)
      }
    })
    outdated(world, [...versions.keys()])
  },

  /** Twenty invalidations in one tick. */
  async burst(world, step) {
    const since = world.tick()
    for (let count = 0; count < 20; count++) steps.invalidate(world, step)
    await vi.advanceTimersByTimeAsync(0)
    if (world.reentered) return
    for (const address of addressesOf(step.target)) {
      const { length } = world.server.readsSince(since, address)
      world.expect(length <= 2, 'A burst made more than two requests:', address, length)
    }
  },

  /** The data changes on the server, and the app is sent the new value. */
  set(world, { address, updater }) {
    world.log?.(`set ${address}${updater ? ' with an updater' : ''}`)
    const next = (old) => {
      const isOwn = !old || (old.address === address && old.born > world.wipedAt(address))
      world.expect(isOwn, 'An updater was given the wrong value:', address, old)
      world.announce(address, world.server.change(address))
      const value = world.server.value(address)
      world.facts[address].floor = value.born
      return value
    }
    // An updater makes no stale value fresh, and has a request under way start over.
    const staysStale = updater && !world.traffic.isFresh(address)
    if (staysStale) world.traffic.owe(address)
    world.cache.set(world.target(address), updater ? next : next())
    if (staysStale) world.traffic.endFreshness(address)
  },

  load(world, { address }, method = 'load') {
    // A task that waits for its own query fails, which has tests of its own.
    if (world.asking.length) return
    world.log?.(`${method} ${address}`)
    const clearedAt = world.wipedAt(address)
    const { announced, floor } = world.facts[address]
    const since = world.tick()
    const load = { address, settled: false }
    world.loads.push(load)
    world.traffic.allowUnlessFresh(address)
    if (isUnderWay(world, address) && !world.traffic.isFresh(address)) world.traffic.owe(address)
    const loading = world.cache[method](world.target(address).using(load))
    world.follow(`load ${address}`, loading, (result) => {
      load.settled = true
      load.settledAt = world.tick()
      // It has a client, so a clear ends it.
      const thrown = result.val?.caught ?? result.val?.cause
      if (load.wasCleared && thrown?.name === 'AbortError') return
      if (world.isCancellation(address, result, since)) return
      const stamp = world.server.stampOf(result)
      world.expect(stamp?.address === address, 'A load did not get its answer:', address, result)
      const isFresh = stamp?.version >= announced && stamp.born >= Math.max(floor, clearedAt)
      world.expect(isFresh, 'A load gave what was known to be out of date:', result)
    })
  },

  ensure(world, step) {
    const value = world.peek(step.address)
    if (!value) return steps.load(world, step, 'ensure')
    world.log?.(`ensure ${step.address}`)
    world.follow('ensure', world.cache.ensure(world.target(step.address)), ({ val }) => {
      world.expect(val === value, 'ensure did not take the stored value:', val)
    })
  },

  remove(world, { target }) {
    world.log?.(`remove ${target}`)
    const addresses = addressesOf(target)
    for (const address of addresses) world.facts[address].removedAt = world.tick()
    world.traffic.owe(...addresses)
    world.cache.remove(world.target(target))
    outdated(world, addresses)
  },

  cancel(world, { target }) {
    world.log?.(`cancel ${target}`)
    const addresses = addressesOf(target)
    const live = world.server.reads.filter(
      (it) => isLive(it) && addresses.includes(it.stamp.address),
    )
    for (const address of addresses) world.facts[address].cancelledAt = world.tick()
    world.traffic.endFreshness(...addresses)
    world.cache.cancel(world.target(target))
    world.expect(!live.some(isLive), 'A request goes on after cancel:', target)
  },

  jump(world, { ms }) {
    world.log?.(`the clock is set by ${ms} ms`)
    world.jumpedAt = world.tick()
    vi.setSystemTime(Date.now() + ms)
  },

  clear(world) {
    world.log?.('clear')
    world.clearedAt = world.tick()
    world.traffic.owe(...ADDRESSES)
    for (const address of ADDRESSES) world.traffic.cleared.add(address)
    for (const load of world.loads) load.wasCleared = true
    world.cache.clear()
    outdated(world, ADDRESSES)
  },

  async wait(world, { ms }) {
    world.log?.(`wait ${ms} ms`)
    world.traffic.allowTimers()
    const since = world.tick()
    const isCalm =
      !world.isEnding && !world.page.offline && world.calls.every((call) => call.result)
    const polling = world.readers.filter(
      (it) =>
        it.isAsking &&
        !it.isPassive &&
        pollsWhenHidden(it.setup) &&
        it.seen.isDone() &&
        !it.isWaiting &&
        !it.setup.debounce,
    )
    await vi.advanceTimersByTimeAsync(ms)
    if (!isCalm || ms < POLL || world.reentered || world.stepsSinceRest !== 1) return
    for (const { name, address } of polling) {
      world.expect(world.server.readsSince(since, address).length, 'A poll was left out:', name)
    }
  },

  page(world, { event }) {
    world.log?.(`page: ${event}`)
    for (const { setup, address, left, isPassive, freshFor, reloads } of world.readers) {
      if (isPassive && !reloads) continue
      const wish = event === 'online' ? setup.refreshOnReconnect : setup.refreshOnFocus
      // A poll, a focus or a retry may have been waiting for this.
      const waited = setup.waitForNetwork && world.page.wasOffline
      for (const each of [address, ...left]) {
        if (
          wish === 'stale' &&
          world.traffic.isFresh(each, freshFor) &&
          !waited &&
          !setup.refreshEvery
        )
          continue
        if (wish && event === 'online') world.traffic.reconnected.add(each)
        else if (wish || waited || setup.refreshEvery) world.traffic.allow(each)
      }
    }
    world.page.send(event)
  },
}
