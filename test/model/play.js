import { observe } from '@upshot/core'
import { vi } from 'vitest'
import { checkCache } from './cache-rules.js'
import { drain } from './drain.js'
import { Reader } from './reader.js'
import { ADDRESSES, LULL, POLL } from './schedule.js'
import { isLive } from './server.js'
import { steps } from './steps.js'
import { pollsWhenHidden } from './stores.js'
import { World } from './world.js'
import { Writer } from './writer.js'

/** Plays a schedule to its end, and throws at the first broken rule. `log` is told each event. */
export async function play(schedule, page, log) {
  const world = new World(schedule.setup, page, log)
  const runs = followRuns(world)
  try {
    const stopListening = open(world)
    for (const step of schedule.steps) await take(world, step)
    if (world.readers.some(({ setup }) => pollsWhenHidden(setup))) await hideAndWait(world)
    world.isEnding = true
    await goQuiet(world)
    await wake(world)
    if (world.setup.outage) await outage(world)
    await close(world)
    stopListening()
    world.expect(!runs.open.size, 'A run neither ended nor was dropped:', ...runs.open.values())
    throwFaults(world)
  } finally {
    runs.stop()
    world.nested.length = 0
    world.log = undefined
    await abandon(world)
    vi.clearAllTimers()
    page.reset()
  }
}

/** Checks that the events tell of each run once: a start, any retries, and an end or a drop. */
function followRuns(world) {
  const open = new Map()
  const retries = new Map()
  const stop = observe(({ _state, run, cause, source, outcome }) => {
    if (!run) return
    const begins = _state === 'Started' && cause !== 'retry'
    world.expect(open.has(run) !== begins, 'An event is out of order:', _state, cause)
    if (_state === 'Started') retries.set(run, begins ? 0 : retries.get(run) + 1)
    if (_state === 'Ended' && outcome.isErr() && source.kind === 'query') {
      // A reader with tries of its own gives their number as its `info`.
      const due = source.info?.retries ?? world.setup.resources[source.name].retries ?? 0
      world.expect(retries.get(run) === due, "A run had another reader's retries:", source.key)
    }
    if (_state === 'Started') open.set(run, source.kind)
    else open.delete(run)
  })
  return { open, stop }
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
    world.step = step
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

function throwFaults({ faults }) {
  if (faults.length) throw new Error(faults[0])
}

/** Few schedules stay in a hidden page for a whole interval, with no request under way. */
async function hideAndWait(world) {
  const when = 'at rest'
  await take(world, { type: 'page', event: 'hide', when })
  await rest(world)
  for (const request of world.server.reads.filter(isLive)) world.server.answer(request, 'Ok')
  await take(world, { type: 'wait', ms: POLL, when })
}

/** Answers every request, and those that follow from it. The page is hidden, so polling rests. */
async function goQuiet(world) {
  const { server } = world
  const unanswered = () => [...server.writes, ...server.reads].filter((request) => !request.how)
  const isWaiting = () => world.promises.size || world.readers.some((reader) => reader.isWaiting)
  await rest(world)
  world.nested.length = 0
  world.log?.('all goes quiet')
  world.page.hidden = true
  if (world.page.offline) steps.page(world, { event: 'online' })
  let rounds = 0
  do {
    // Newest first, so that each reply that should be dropped comes last.
    for (const request of unanswered().reverse()) server.answer(request, 'Ok')
    await rest(world)
    await steps.wait(world, { ms: LULL })
    await rest(world)
    // What still waits with no request under way is a restart that has been slowed down.
    if (isWaiting() && !unanswered().some(isLive)) {
      await steps.wait(world, { ms: 0 })
      await vi.advanceTimersToNextTimerAsync()
      await rest(world)
    }
    if (++rounds < 100) continue
    world.expect(!unanswered().some(isLive), 'The requests never end.')
    break
  } while (unanswered().some(isLive) || isWaiting())

  for (const reader of world.readers) if (reader.mounted) reader.checkWhenQuiet()
  world.expect(!world.promises.size, 'A promise never settled:', ...world.promises)
  throwFaults(world)
}

/** Checks that polling, focus and reconnecting still work after all that has happened. */
async function wake(world) {
  const since = world.tick()
  const waking = world.readers.filter(
    ({ mounted, isPassive, address, setup, store }) =>
      mounted &&
      !isPassive &&
      !pollsWhenHidden(setup) &&
      address &&
      (setup.refreshEvery === POLL ||
        (setup.refreshEvery && store.previous.isSome()) ||
        setup.refreshOnFocus === true ||
        setup.refreshOnReconnect === true),
  )
  if (!waking.length) return
  for (const event of ['show', 'online']) steps.page(world, { event })
  await steps.wait(world, { ms: POLL })
  await rest(world)
  for (const { name, address } of waking) {
    world.expect(
      world.server.readsSince(since, address).length,
      'A reader no longer refreshes:',
      name,
    )
  }
}

/** For two seconds every request fails at once, and the app answers each failure with a restart. */
async function outage(world) {
  const { server, setup } = world
  await goQuiet(world)
  world.log?.('an outage begins')
  const since = world.tick()
  const restart = () => {
    world.reentered = true
    world.step = { type: 'outage' }
    for (const target of setup.outage === 'clear' ? [''] : 'ab')
      steps[setup.outage](world, { target })
  }
  const stop = observe(({ _state, outcome }) => _state === 'Ended' && outcome.isErr() && restart())
  try {
    restart()
    for (let elapsed = 0; elapsed < 2000;) {
      await rest(world)
      const live = server.reads.filter(isLive)
      for (const request of live) server.answer(request, 'Err')
      if (!live.length) {
        const ms = elapsed < 200 ? 20 : 300
        await steps.wait(world, { ms })
        elapsed += ms
      }
      for (const address of ADDRESSES) {
        const tries = 1 + world.mostRetries(address)
        const { length } = server.readsSince(since, address)
        world.expect(length <= 10 * tries, 'A loop of requests has no bound:', address, length)
      }
    }
  } finally {
    stop()
  }
  await goQuiet(world)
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
  // A clock that was set back is noticed only when the first wait is over.
  else await steps.wait(world, { ms: world.jumpedAt ? 600_000 : 300_000 })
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
