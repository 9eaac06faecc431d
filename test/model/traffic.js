// The rules for when a request may begin, and when one must.
import { isLive } from './server.js'

/** Every request needs a cause: a step since the last rest that allowed one for its address. */
export class Traffic {
  #allowed = new Set()
  /** The addresses that are owed one request, which may come later, and from which moment. */
  #owed = new Map()
  /** The addresses whose run, if it fails, is made again because the network came back during it. */
  reconnected = new Set()
  /** The addresses that still wait after a clear, so that the first new client may ask once more. */
  cleared = new Set()
  /** The last moment at which each address was invalidated. */
  #invalidated = new Map()

  constructor(world) {
    this.world = world
  }

  allow(...addresses) {
    for (const address of addresses) this.#allowed.add(address)
  }

  /** A restart may wait: for the run under way, for the network, or to slow a loop down. */
  owe(...addresses) {
    this.allow(...addresses)
    for (const address of addresses) this.#owed.set(address, this.world.tick())
  }

  endFreshness(...addresses) {
    for (const address of addresses) this.#invalidated.set(address, this.world.tick())
  }

  /** A new reader or a load may ask, unless the cache is sure to hold a fresh value. */
  allowUnlessFresh(address, freshFor) {
    if (!this.isFresh(address, freshFor)) this.allow(address)
  }

  /** Time passes, so retries, debounces and polls may fall due. */
  allowTimers() {
    const { readers, server, page } = this.world
    for (const reader of readers) {
      const { debounce, refreshEvery, refreshWhenHidden } = reader.setup
      const polls = refreshEvery && (refreshWhenHidden || !page.hidden)
      if (reader.isAsking && (debounce || polls)) this.allow(reader.address)
    }
    for (const { stamp, how, signal } of server.reads) {
      const owner = readers.find((reader) => reader.address === stamp.address && !reader.shared)
      const isShared = stamp.address in this.world.facts
      const retries = isShared ? this.world.mostRetries(stamp.address) : owner?.setup.retries
      if (retries && (how !== 'Ok' || signal.aborted)) this.allow(stamp.address)
    }
  }

  /** A write has ended. Its queries are refreshed, but not before the last patch on them has. */
  allowAfter(call) {
    for (const address of call.addresses) {
      this.endFreshness(address)
      if (!isPatched(this.world, address)) this.owe(address)
    }
  }

  checkAtRest() {
    const { world } = this
    for (const { stamp } of world.server.reads) {
      if (stamp.born < world.restedAt) continue
      const { address, born } = stamp
      const isOwed = this.#owed.has(address) || this.reconnected.has(address)
      const hasCause = isOwed || this.#allowed.has(address) || this.cleared.delete(address)
      world.expect(hasCause, 'A request had no cause:', stamp)
      world.expect(!this.#mustWait(address), 'A request did not wait for the network:', stamp)
      if (born > this.#owed.get(address)) this.#owed.delete(address)
    }
    this.#allowed.clear()
    const isRead = (address) => world.readers.some((it) => it.address === address && it.isWaiting)
    const isLoaded = (address) => world.loads.some((it) => it.address === address && !it.settled)
    for (const address of this.reconnected) if (!isRead(address)) this.reconnected.delete(address)
    for (const address of this.cleared) {
      if (!isRead(address) && !isLoaded(address)) this.cleared.delete(address)
    }
  }

  /** Whether the one step since the last rest was one that `waitForNetwork` holds back. */
  #mustWait(address) {
    const { page, step, stepsSinceRest, readers, loads } = this.world
    if (!page.offline || stepsSinceRest !== 1 || step.when !== 'at rest') return false
    const isTimed = step.type === 'wait' && !this.#owed.has(address)
    if (!isTimed && !['page', 'invalidate', 'burst'].includes(step.type)) return false
    const own = readers.filter((reader) => reader.isAsking && reader.address === address)
    return (
      own.every(({ setup }) => setup.waitForNetwork && !setup.debounce) &&
      !loads.some((load) => load.address === address && !(load.settledAt < this.world.restedAt))
    )
  }

  /** By the `freshFor` of a reader, or else by that of the resource. */
  isFresh(address, ownFreshFor) {
    const { world } = this
    const value = world.facts[address] && world.peek(address)
    if (!value || value.version !== world.server.record(address).version) return false
    const freshFor = ownFreshFor ?? world.setup.resources[address[0]].freshFor ?? 0
    const isLater = ({ stamp }) => stamp.address === address && stamp.born > value.born
    const isTouching = (call) => call.addresses.includes(address) && !call.result
    return (
      value.born > world.jumpedAt &&
      Date.now() - world.server.timeOf(value) < freshFor &&
      !(this.#invalidated.get(address) > value.born) &&
      !world.server.reads.some(isLater) &&
      !world.calls.some(isTouching)
    )
  }
}

/** Whether the last value that `peek` gave is sure to be too old for a new reader. */
export function isStale(world, address, ownFreshFor) {
  const freshFor = ownFreshFor ?? world.setup.resources[address[0]].freshFor ?? 0
  const { peeked, cameAt } = world.facts[address]
  const isAhead = cameAt - Date.now() > 3_600_000
  return !peeked || isAhead || Date.now() - cameAt >= freshFor
}

/** Whether a write with a patch on this address has been open ever since the last rest. */
export const isPatched = (world, address) =>
  world.calls.some(
    ({ begun, patches, isOpen }) =>
      patches.includes(address) &&
      begun > world.wipedAt(address) &&
      begun < world.restedAt &&
      isOpen(),
  )

export const isUnderWay = (world, address) =>
  world.server.reads.some((request) => request.stamp.address === address && isLive(request))
