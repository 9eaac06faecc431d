import fc from 'fast-check'
import { afterAll, beforeAll, test, vi } from 'vitest'
import { takePage } from './page.js'
import { play } from './play.js'
import { schedule } from './schedule.js'

function setting(name, fallback) {
  const value = Number(process.env[name] || fallback)
  if (Number.isSafeInteger(value)) return value
  throw new TypeError(`${name} must be a whole number, not "${process.env[name]}".`)
}

const seed = setting('MODEL_SEED', 1)
const numRuns = setting('MODEL_RUNS', 1000)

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
async function explain({ counterexample: [shrunk], errorInstance, numRuns }) {
  const events = []
  await play(shrunk, page, (event) => events.push(event)).catch(() => {})
  const heading = `Schedule ${numRuns} of seed ${seed}: ${errorInstance.message}`
  const setup = JSON.stringify(shrunk.setup, (_, value) => (value === Infinity ? '∞' : value))
  return new Error([heading, '', setup, '', ...events].join('\n'), { cause: errorInstance })
}

test(`keeps every rule through ${numRuns} schedules of seed ${seed}`, { timeout: 0 }, async () => {
  const property = fc.asyncProperty(schedule, (generated) => play(generated, page))
  const result = await fc.check(property, { seed, numRuns })
  if (result.failed) throw await explain(result)
})
