import { setImmediate } from 'node:timers/promises'
import { vi } from 'vitest'
import { checkCache } from './cache-rules.js'
import { Reader } from './reader.js'
import { ADDRESSES, LULL, POLL } from './schedule.js'
import { isLive } from './server.js'
import { steps } from './steps.js'
import { World } from './world.js'
import { Writer } from './writer.js'

/** Plays a schedule to its end, and throws at the first broken rule. `log` is told each event. */
export async function play(schedule, page, log) {
  const world = new World(schedule.setup, page, log)
  try {
    const stopListening = open(world)
    for (const step of schedule.steps) await take(world, step)
    await goQuiet(world)
    await wake(world)
    await close(world)
    stopListening()
  } finally {
    world.nested.length = 0
    world.log = undefined
    await abandon(world)
    vi.clearAllTimers()
    page.reset()
  }
}

function open(world) {
  const { readers, writers } = world.setup
  world.writers = writers.map((setup, i) => new Writer(world, `${setup.concurrency}${i}`, setup))
  world.readers = readers.map((setup, i) => new Reader(world, `${setup.kind}${i}`, setup))
  for (const reader of world.readers) if (reader.setup.mounted) reader.mount()
  return world.cache.subscribe(() => {
    world.notified = true
    world.inside('subscriber')
  })
}

async function take(world, step) {
  const { when, type } = step
  const take = () => {
    world.stepsSinceRest++
    return steps[type](world, step)
  }
  if (when === 'at rest') await rest(world)
  else if (typeof when === 'string') return world.nested.push({ when, take })
  else {
    world.log?.(`(${when} microtasks later)`)
    for (let i = 0; i < when; i++) await undefined
  }
  return take()
}

/** Lets every microtask and render run, then checks the rules. */
async function rest(world) {
  await drain()
  world.reentered = false
  checkCache(world)
  for (const reader of world.readers) if (reader.mounted) reader.checkAtRest()
  for (const writer of world.writers) writer.checkAtRest()
  for (const error of world.page.errors) world.expect(false, 'Uncaught:', error?.stack ?? error)
  throwFaults(world)
  world.restedAt = world.tick()
  world.stepsSinceRest = 0
}

/** React schedules its work with `setImmediate`. */
async function drain() {
  do await setImmediate()
  while (process.getActiveResourcesInfo().includes('Immediate'))
}

function throwFaults({ faults }) {
  if (faults.length) throw new Error(faults[0])
}

/** Answers every request, and those that follow from it. The page is hidden, so polling rests. */
async function goQuiet(world) {
  const { server } = world
  const unanswered = () => [...server.writes, ...server.reads].filter((request) => !request.how)
  await rest(world)
  world.nested.length = 0
  world.log?.('all goes quiet')
  world.page.hidden = true
  let rounds = 0
  do {
    // Newest first, so that each reply that should be dropped comes last.
    for (const request of unanswered().reverse()) server.answer(request, 'Ok')
    await rest(world)
    await steps.wait(world, { ms: LULL })
    await rest(world)
    world.expect(++rounds < 100, 'The requests never end.')
  } while (unanswered().some(isLive))

  for (const reader of world.readers) if (reader.mounted) reader.checkWhenQuiet()
  world.expect(!world.promises.size, 'A promise never settled:', ...world.promises)
  throwFaults(world)
}

/** Checks that polling, focus and reconnecting still work after all that has happened. */
async function wake(world) {
  const since = world.tick()
  const waking = world.readers.filter(
    ({ mounted, address, setup }) =>
      mounted &&
      address &&
      (setup.refreshEvery || setup.refreshOnFocus || setup.refreshOnReconnect),
  )
  if (!waking.length) return
  for (const event of ['show', 'online']) steps.page(world, { event })
  await steps.wait(world, { ms: POLL })
  await rest(world)
  for (const { name, address } of waking) {
    const asked = world.server.reads.some(
      ({ stamp }) => stamp.address === address && stamp.born > since,
    )
    world.expect(asked, 'A reader no longer refreshes:', name)
  }
}

/** Unmounts everything, and checks that nothing is left. */
async function close(world) {
  const { server, setup, page } = world
  const requests = server.reads.length
  for (const reader of world.readers) reader.unmount()
  await rest(world)
  world.expect(!page.listeners.length, 'A listener is left:', ...page.listeners.map((l) => l.type))

  // Only evictions may be waiting now, and either of these ends them.
  if (setup.endsWithClear) steps.clear(world)
  else await steps.wait(world, { ms: 300_000 })
  await rest(world)
  world.expect(!vi.getTimerCount(), 'A timer is left.')
  world.expect(server.reads.length === requests, 'A request began with no reader.')
  for (const address of ADDRESSES) {
    const isKept = setup.resources[address[0]].keepFor === Infinity
    world.expect(isKept || !world.facts[address].peeked, 'A value was never evicted:', address)
  }
  throwFaults(world)
}

/** Stops a schedule, even one that failed half way, so that it cannot disturb the next. */
async function abandon(world) {
  world.depth = 0
  for (const reader of world.readers) {
    if (reader.mounted) reader.unmount()
    reader.store?.destroy?.()
  }
  await drain()
}
