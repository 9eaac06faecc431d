// The rules for when a request may begin, and when one must.
import { isLive } from './server.js'

/** Every request needs a cause: a step since the last rest that allowed one for its address. */
export class Traffic {
  #allowed = new Set()
  /** The last moment at which each address was invalidated. */
  #invalidated = new Map()

  constructor(world) {
    this.world = world
  }

  allow(...addresses) {
    for (const address of addresses) this.#allowed.add(address)
  }

  endFreshness(...addresses) {
    for (const address of addresses) this.#invalidated.set(address, this.world.tick())
  }

  /** A new reader or a load may ask, unless the cache is sure to hold a fresh value. */
  allowUnlessFresh(address) {
    if (!this.#isFresh(address)) this.allow(address)
  }

  /** Time passes, so retries, debounces and polls may fall due. */
  allowTimers() {
    const { readers, server, setup } = this.world
    for (const reader of readers) {
      const { debounce, refreshEvery } = reader.setup
      if (reader.mounted && (debounce || (refreshEvery && !this.world.page.hidden))) {
        this.allow(reader.address)
      }
    }
    for (const { stamp, how, signal } of server.reads) {
      const owner = readers.find((reader) => reader.address === stamp.address && !reader.shared)
      const { retries } = owner?.setup ?? setup.resources[stamp.address[0]] ?? {}
      if (retries && (how !== 'Ok' || signal.aborted)) this.allow(stamp.address)
    }
  }

  /** A write has ended. Its queries are refreshed, but not before the last patch on them has. */
  allowAfter(call) {
    for (const address of call.addresses) {
      this.endFreshness(address)
      if (!isPatched(this.world, address)) this.allow(address)
    }
  }

  checkAtRest() {
    const { world } = this
    for (const { stamp } of world.server.reads) {
      if (stamp.born < world.restedAt) continue
      world.expect(this.#allowed.has(stamp.address), 'A request had no cause:', stamp)
    }
    this.#allowed.clear()
  }

  #isFresh(address) {
    const { world } = this
    const value = world.facts[address] && world.peek(address)
    if (!value || value.version !== world.server.record(address).version) return false
    const { freshFor = 0 } = world.setup.resources[address[0]]
    const isLater = ({ stamp }) => stamp.address === address && stamp.born > value.born
    const isTouching = (call) => call.addresses.includes(address) && !call.result
    return (
      Date.now() - world.server.timeOf(value) < freshFor &&
      !(this.#invalidated.get(address) > value.born) &&
      !world.server.reads.some(isLater) &&
      !world.calls.some(isTouching)
    )
  }
}

/** Whether the last value that `peek` gave is sure to be too old for a new reader. */
export function isStale(world, address) {
  const { freshFor = 0 } = world.setup.resources[address[0]]
  const { peeked, cameAt } = world.facts[address]
  return !peeked || Date.now() - cameAt >= freshFor
}

/** Whether a write with a patch on this address has been open ever since the last rest. */
export const isPatched = ({ calls, clearedAt, restedAt }, address) =>
  calls.some(
    ({ begun, patches, isOpen }) =>
      begun > clearedAt && begun < restedAt && patches.includes(address) && isOpen(),
  )

export const isUnderWay = (world, address) =>
  world.server.reads.some((request) => request.stamp.address === address && isLive(request))
