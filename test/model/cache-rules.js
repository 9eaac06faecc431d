// What must be true of the cache and the requests whenever no microtask is left.
import { ADDRESSES } from './schedule.js'
import { isLive } from './server.js'

export function checkCache(world) {
  for (const address of ADDRESSES) {
    const value = world.peek(address)
    checkLifetime(world, address, value)
    if (!value) continue
    const facts = world.facts[address]
    world.expect(value.address === address, "peek gives another input's value:", address, value)
    world.expect(
      value.born > world.wipedAt(address),
      'peek gives a value from before clear():',
      value,
    )
    world.expect(value.born >= facts.floor, 'An older reply replaced a set or a newer one:', value)
    facts.floor = value.born
    checkPatches(world, address, value)
  }
  world.notified = false
  checkRequests(world)
  world.traffic.checkAtRest()
}

/** `how` is `mounted` for any reader, or `isAsking` to leave out those that are passive. */
const isRead = (world, address, how = 'mounted') =>
  world.readers.some((reader) => reader[how] && reader.address === address) ||
  world.loads.some((load) => load.address === address && !load.settled)

function checkLifetime(world, address, value) {
  const facts = world.facts[address]
  const { peeked } = facts
  const { keepFor = 300_000 } = world.setup.resources[address[0]]
  world.expect(value === peeked || world.notified, 'A change went unreported:', address, value)
  if (peeked && !value && peeked.born > world.wipedAt(address) && !world.jumpedAt) {
    world.expect(Date.now() - facts.usedAt >= keepFor, 'A value was evicted early:', peeked)
  }
  if (value && value.born !== peeked?.born) {
    // It came at some time between these two.
    facts.usedAt = world.server.timeOf(value)
    facts.cameAt = Date.now()
  }
  if (isRead(world, address)) facts.usedAt = Date.now()
  facts.peeked = value
}

function checkPatches(world, address, value) {
  const { patches, writes } = value
  const calls = world.calls.filter(
    (c) => c.begun > world.wipedAt(address) && c.patches.includes(address),
  )
  const allowed = calls.filter((c) => (c.isOpen() || c.succeeded) && patches.includes(c.id))
  const isTidy = `${allowed.map((call) => call.id)}` === `${patches}`
  world.expect(isTidy, 'A patch is failed, cleared, doubled or out of order:', value)
  for (const { id, isOpen, succeeded } of calls) {
    if (patches.includes(id)) continue
    world.expect(!isOpen(), 'The patch of an open write is missing:', id, value)
    world.expect(!succeeded || writes.includes(id), 'A successful write is undone:', id, value)
  }
}

function checkRequests(world) {
  const live = world.server.reads.filter(isLive).map((request) => request.stamp.address)
  world.expect(new Set(live).size === live.length, 'Two requests for one input overlap:', live)
  for (const address of live) {
    world.expect(
      isRead(world, address, 'isAsking'),
      'A request that nobody reads goes on:',
      address,
    )
  }
}
