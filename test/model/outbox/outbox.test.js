import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { parseSeeds, QUICK_SEEDS, SCHEDULES_PER_SEED } from '../seeds.js'
import { play, POINTS, WAYS_TO_STOP } from './play.js'
import { schedulesOf } from './random.js'

const [{ random }, { stackTraceLimit }] = [Math, Error]

beforeAll(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
  // Not a spy, which would keep every call.
  Math.random = () => 0.5
  // Each abort and each fake timer makes an error, whose stack would take much of the time.
  Error.stackTraceLimit = 2
})

afterAll(() => {
  Math.random = random
  Error.stackTraceLimit = stackTraceLimit
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

test.each(parseSeeds(process.env.MODEL_SEEDS || QUICK_SEEDS))(
  `the outbox keeps every rule through ${SCHEDULES_PER_SEED} schedules of seed %i`,
  { timeout: 0 },
  async (seed) => {
    const stops = new Set()
    const all = []
    for (const [index, schedule] of schedulesOf(seed, SCHEDULES_PER_SEED).entries()) {
      const writes = await play(schedule, stops).catch((error) => {
        throw new Error(`Schedule ${index + 1} of seed ${seed}: ${error.message}`, { cause: error })
      })
      all.push(...writes.values())
    }
    // The rules hold for little unless the schedules get this far.
    const share = (test) => all.filter(test).length / SCHEDULES_PER_SEED
    expect(share(({ id }) => id)).toBeGreaterThan(2)
    expect(share(({ parent, isApplied }) => parent && isApplied)).toBeGreaterThan(0.2)
    expect(share(({ parent, isApplied }) => parent?.wasRefused && isApplied)).toBeGreaterThan(0)
    expect(share(({ wasUnknown, isApplied }) => wasUnknown && isApplied)).toBeGreaterThan(0)
    for (const how of WAYS_TO_STOP) {
      expect(POINTS.filter((point) => !stops.has(`${how} before ${point}`))).toEqual([])
    }
  },
)
