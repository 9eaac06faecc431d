import { vi } from 'vitest'
import { drain } from '../drain.js'
import { checkAtRest, checkWhenQuiet } from './rules.js'
import { ADDRESSES } from './schedule.js'
import { isLive } from './server.js'
import { steps } from './steps.js'
import { World } from './world.js'

/** Plays a schedule to its end, and throws at the first broken rule. `log` is told each step. */
export async function play({ setup, steps: given }, page, log) {
  const world = new World(log)
  const { server } = world

  async function take(step) {
    log?.(JSON.stringify(step))
    const before = server.reads.length
    const isSilent = steps[step.type](world, step) === 'silent'
    await drain()
    const asked = server.reads.slice(before).map(({ address }) => address)
    if (asked.length) log?.(`  asks for ${asked}`)
    world.expect(!isSilent || !asked.length, 'A stored answer was refreshed:', asked)
    checkAtRest(world)
    for (const error of page.errors) world.expect(false, 'Uncaught:', error?.stack ?? error)
    if (world.faults.length) throw new Error(world.faults[0])
  }

  async function answerAll() {
    for (let rounds = 0; rounds < 200; rounds++) {
      const type = server.writes.some(isLive) ? 'answer' : server.reads.some(isLive) && 'reply'
      if (type) await take({ type, pick: 0, succeeds: true })
      else if (world.cache.peek(world.activity).val.reads) await take({ type: 'wait' })
      else return
    }
    throw new Error('The requests never end.')
  }

  try {
    for (const address of setup.mounted) await take({ type: 'toggle', address })
    if (setup.isLoaded) await answerAll()
    for (const step of given) await take(step)
    log?.('all goes quiet')
    await answerAll()
    // A query that nobody was reading must know that it is stale. One that has failed asks again.
    for (const address of ADDRESSES) {
      const hasFailed = world.readers.get(address)?.watcher.get()[0].isFailed()
      if (hasFailed) await take({ type: 'toggle', address })
      if (!world.readers.has(address)) await take({ type: 'toggle', address })
    }
    await answerAll()
    checkWhenQuiet(world)
    if (world.faults.length) throw new Error(world.faults[0])
  } finally {
    for (const address of [...world.readers.keys()]) world.unmount(address)
    world.cache.close()
    await drain()
    vi.clearAllTimers()
    page.reset()
  }
}
