// Runs the model test from a script.
import { fileURLToPath } from 'node:url'
import { createVitest } from 'vitest/node'
import config from '../../vitest.config.js'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** The test file of each model. */
const MODELS = {
  engine: 'test/model/model.test.js',
  lists: 'test/model/lists/model.test.js',
  outbox: 'test/model/outbox/outbox.test.js',
  owner: 'test/model/owner/owner.test.js',
  writes: 'test/model/writes/model.test.js',
}

/** The models that a command line asks for. If it names none, that is all of them. */
export function modelsNamed(names) {
  const known = Object.keys(MODELS)
  const unknown = names.find((name) => !known.includes(name))
  if (unknown !== undefined) {
    throw new TypeError(`No model is called "${unknown}". Models: ${known.join(', ')}.`)
  }
  return known.filter((name) => !names.length || names.includes(name))
}

const project = config.test.projects.find(({ test }) => test.name === 'dom')

/**
 * Plays `seeds` of each model in a process of their own, up to the first that fails. Gives how many
 * passed, and the message of that failure. Throws if the test itself could not run.
 */
export async function playSeeds(
  seeds,
  { models = Object.keys(MODELS), plugins = [], shrink = true } = {},
) {
  const env = { MODEL_SEEDS: seeds, MODEL_NO_SHRINK: shrink ? '' : 'yes' }
  const include = models.map((name) => MODELS[name])
  const vitest = await createVitest(
    'test',
    {
      ...project.test,
      root,
      config: false,
      watch: false,
      include,
      env,
      bail: 1,
      fileParallelism: false,
      reporters: [{}],
    },
    { resolve: project.resolve, plugins: [plugins, project.plugins] },
  )
  try {
    const { testModules, unhandledErrors } = await vitest.start()
    const tests = testModules.flatMap((module) => [...module.children.allTests()])
    const results = tests.map((test) => test.result())
    const failure = results.find(({ state }) => state === 'failed')?.errors[0].message
    const [broken] = [...testModules.flatMap((module) => module.errors()), ...unhandledErrors]
    if (broken && !failure) throw new Error(`The model test could not run: ${broken.message}`)
    return { passed: results.filter(({ state }) => state === 'passed').length, failure }
  } finally {
    await vitest.close()
    // Vitest sets it for a failed test, which the caller may have hoped for.
    process.exitCode = undefined
  }
}
