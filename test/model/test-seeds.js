import fc from 'fast-check'
import { afterAll, beforeAll, test, vi } from 'vitest'
import { takePage } from './page.js'
import { parseSeeds, QUICK_SEEDS, SCHEDULES_PER_SEED } from './seeds.js'

const seeds = parseSeeds(process.env.MODEL_SEEDS || QUICK_SEEDS)

/** Defines a test for each seed, which has `play` play what `schedule` generates. */
export function testSeeds(schedule, play) {
  let page

  beforeAll(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
    page = takePage()
  })

  afterAll(() => {
    page.release()
    vi.useRealTimers()
  })

  /** Plays the shrunk schedule once more, to tell what happened in it. */
  async function explain({ counterexample: [shrunk], errorInstance, numRuns, seed }) {
    const events = []
    await play(shrunk, page, (event) => events.push(event)).catch(() => {})
    const heading = `Schedule ${numRuns} of seed ${seed}: ${errorInstance.message}`
    const setup = JSON.stringify(shrunk.setup, (_, value) => (value === Infinity ? '∞' : value))
    return new Error([heading, '', setup, '', ...events].join('\n'), { cause: errorInstance })
  }

  test.each(seeds)(
    `keeps every rule through ${SCHEDULES_PER_SEED} schedules of seed %i`,
    { timeout: 0 },
    async (seed) => {
      const property = fc.asyncProperty(schedule, (generated) => play(generated, page))
      const endOnFailure = !!process.env.MODEL_NO_SHRINK
      const result = await fc.check(property, { seed, numRuns: SCHEDULES_PER_SEED, endOnFailure })
      if (result.failed) throw await explain(result)
    },
  )
}
