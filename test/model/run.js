// npm run test:model [-- seeds [models]]: the long version of the model test, on every core.
import { availableParallelism } from 'node:os'
import { parseSeeds, SCHEDULES_PER_SEED } from './seeds.js'
import { modelsNamed, playSeeds } from './vitest.js'

const SEEDS_PER_PROCESS = 10

const [seedsAsked = '1-100', ...modelsAsked] = process.argv.slice(2)
const models = modelsNamed(modelsAsked)
const waiting = parseSeeds(seedsAsked)
const total = waiting.length * models.length
const failures = []
let passed = 0

const schedules = (seeds) => (seeds * SCHEDULES_PER_SEED).toLocaleString('en')

async function work() {
  while (waiting.length && !failures.length) {
    const seeds = waiting.splice(0, SEEDS_PER_PROCESS)
    const result = await playSeeds(`${seeds[0]}-${seeds.at(-1)}`, { models })
    if (result.failure) failures.push(result.failure)
    passed += result.passed
    console.log(`${schedules(passed)} of ${schedules(total)} schedules have kept every rule.`)
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work))
for (const failure of failures) console.error(`\n${failure}`)
process.exitCode = passed === total ? 0 : 1
