import { observe } from '@upshot/core'
import { vi } from 'vitest'
import { drain } from '../drain.js'
import { checkAtRest, idsOf, runRules } from './rules.js'
import { isLive } from './server.js'
import { steps } from './steps.js'
import { World } from './world.js'

/** More than any list here has pages. */
const MANY = 40

/** Plays a schedule to its end, and throws at the first broken rule. `log` is told each event. */
export async function play(schedule, page, log) {
  const world = new World(schedule.setup, log)
  const stopObserving = observe(runRules(world))

  async function rest() {
    await drain()
    checkAtRest(world)
    for (const error of page.errors) world.expect(false, 'Uncaught:', error?.stack ?? error)
    if (world.faults.length) throw new Error(world.faults[0])
  }

  try {
    world.readers[0].toggle()
    for (const { type, atOnce, ...step } of schedule.steps) {
      if (!atOnce) await rest()
      log?.(`${atOnce ? 'at once: ' : ''}${type} ${Object.values(step).join(' ')}`)
      const taking = steps[type](world, step)
      if (type === 'hydrate') await taking
    }
    await finish(world, rest)
  } finally {
    stopObserving()
    for (const reader of world.readers) {
      if (reader.isMounted) reader.toggle()
      reader.store.destroy?.()
    }
    await drain()
    vi.clearAllTimers()
    page.reset()
  }
}

/** With the server's rows at a standstill, a list must come right, and stay so. */
async function finish(world, rest) {
  const { server, readers } = world
  const [reader] = readers
  const { store } = reader
  const isBusy = ({ isMounted, store }) =>
    isMounted &&
    (store.refreshing || [store.more, store.earlier].some(({ _state }) => _state === 'Pending'))

  /** Answers every request, and those that follow from it. */
  async function goQuiet(label, action) {
    world.log?.(label)
    action?.()
    for (let round = 0; ; round++) {
      await rest()
      const open = server.requests.filter(({ how }) => !how)
      const isQuiet = !open.length && !server.writes.length && !world.promises.size
      if (isQuiet && !readers.some(isBusy)) return
      world.expect(round < MANY, 'A load never ends.')
      if (!open.some(isLive)) vi.advanceTimersToNextTimer()
      for (const request of open.reverse()) request.answer('Ok')
      for (const answer of server.writes.splice(0)) answer('Ok')
    }
  }
  const call = (method) => goQuiet(method, () => steps[method](world, { reader: 0 }))

  await goQuiet('all goes quiet')
  if (reader.isMounted) await goQuiet('the reader leaves', () => reader.toggle())
  await goQuiet('the reader comes', () => reader.toggle())
  const stale = reader.rows.filter(({ born }) => born < world.invalidatedAt[reader.input])
  world.expect(!stale.length, 'An invalidated row is taken for fresh:', stale)

  await call('reload')
  await call('loadEarlier')
  await call('loadMore')
  const before = idsOf(reader.rows)
  await call('reload')
  const after = idsOf(reader.rows)
  world.expect(`${before}` === `${after}`, 'A refresh changed the stretch:', before, after)

  const seen = new Set(after)
  for (const [side, method] of Object.entries({ earlier: 'loadEarlier', more: 'loadMore' })) {
    for (let pages = 0; store[side]._state !== 'End'; pages++) {
      world.expect(pages < MANY, 'A list never ends.')
      await call(method)
      for (const { id } of reader.rows) seen.add(id)
    }
  }
  const missed = idsOf(server.rows[reader.input]).filter((id) => !seen.has(id))
  world.expect(!missed.length, 'Rows cannot be reached:', missed)

  const count = server.requests.length
  await call('restart')
  world.expect(server.requests.length === count + 1, 'A restart is not one request.')
  await rest()
}
