// @vitest-environment node
import fc from 'fast-check'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { parseSeeds, SCHEDULES_PER_SEED } from '../seeds.js'
import { Browser, globalsOf } from './browser.js'
import { play } from './play.js'

const slots = []
const real = { now: Date.now, random: Math.random, stackTraceLimit: Error.stackTraceLimit }
let browser

beforeAll(async () => {
  while (slots.length < 2) {
    vi.resetModules()
    const kit = {
      ...(await import('@upshot/core')),
      ...(await import('@upshot/core/internal')),
      ...(await import('@upshot/offline')),
    }
    kit.setHost({ isServer: () => false })
    slots.push({ kit, listeners: [] })
  }
})

/** Only while schedules are played, since Vitest needs the real ones between tests. */
function fakeGlobals() {
  for (const [name, value] of Object.entries(globalsOf(() => browser))) vi.stubGlobal(name, value)
  vi.stubGlobal('reportError', (error) => browser.onReport(error))
  Date.now = () => browser.now
  Math.random = () => 0.5
  // Each abort makes an error, and its stack would cost more than all the rest.
  Error.stackTraceLimit = 0
}

function restoreGlobals() {
  vi.unstubAllGlobals()
  Date.now = real.now
  Math.random = real.random
  Error.stackTraceLimit = real.stackTraceLimit
}

afterAll(restoreGlobals)

test.each(parseSeeds(process.env.MODEL_SEEDS || '1'))(
  `nothing of one user reaches the next through ${SCHEDULES_PER_SEED} schedules of seed %i`,
  { timeout: 0 },
  async (seed) => {
    const schedules = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: SCHEDULES_PER_SEED })
    const writes = []
    let changes = 0
    fakeGlobals()
    try {
      for (const [index, schedule] of schedules.entries()) {
        browser = new Browser()
        const story = await play(schedule, slots, browser).catch((error) => {
          const message = `Schedule ${index + 1} of seed ${seed}: ${error.message}`
          throw new Error(message, { cause: error })
        })
        writes.push(...story.writes.map(({ id, refusedAt }) => ({ id, refusedAt })))
        changes += story.changes
      }
    } finally {
      restoreGlobals()
    }
    // The rules hold for little unless the schedules get this far.
    expect(changes / SCHEDULES_PER_SEED).toBeGreaterThan(2)
    expect(writes.filter(({ id }) => id).length / SCHEDULES_PER_SEED).toBeGreaterThan(0.8)
    expect(writes.filter(({ refusedAt }) => refusedAt).length / SCHEDULES_PER_SEED).toBeGreaterThan(
      0.02,
    )
  },
)
