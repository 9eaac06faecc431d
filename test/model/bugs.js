// npm run test:model:bugs [-- models]: shows that the model can fail, by planting one bug at a time.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { normalizePath } from 'vite'
import { plants as listPlants } from './lists/plants.js'
import { plants as outboxPlants } from './outbox/plants.js'
import { plants as ownerPlants } from './owner/plants.js'
import { plants as enginePlants } from './plants.js'
import { QUICK_SEEDS } from './seeds.js'
import { modelsNamed, playSeeds, root } from './vitest.js'
import { plants as writePlants } from './writes/plants.js'

const allPlants = [
  ...enginePlants.map((plant) => ({ ...plant, model: 'engine' })),
  ...listPlants.map((plant) => ({ ...plant, model: 'lists' })),
  ...outboxPlants.map((plant) => ({ ...plant, model: 'outbox' })),
  ...ownerPlants.map((plant) => ({ ...plant, model: 'owner' })),
  ...writePlants.map((plant) => ({ ...plant, model: 'writes' })),
]

const models = modelsNamed(process.argv.slice(2))
const plants = allPlants.filter(({ model }) => models.includes(model))

const pathOf = ({ file }) => normalizePath(join(root, 'packages/core/src', file))

function withBug(code, { bug, file, find, plant }) {
  const parts = code.replaceAll('\r\n', '\n').split(find)
  if (parts.length === 2) return parts.join(plant)
  const count = `${file} has ${JSON.stringify(find)} ${parts.length - 1} times, not once`
  throw new Error(`"${bug}" no longer applies: ${count}. Update test/model/plants.js.`)
}

/** The first rule that the quick version finds broken. The bug goes in as Vite loads the file. */
async function hunt(plant) {
  let planted = false
  const plugin = {
    name: 'plant',
    enforce: 'pre',
    transform(code, id) {
      if (id !== pathOf(plant)) return
      planted = true
      return { code: withBug(code, plant), map: null }
    },
  }
  const options = { models: [plant.model], plugins: [plugin], shrink: false }
  const { failure } = await playSeeds(QUICK_SEEDS, options)
  if (!planted) throw new Error(`"${plant.bug}" was not planted: ${plant.file} was never loaded.`)
  return failure && /^[^:]*: [^.:]*/.exec(failure)[0]
}

for (const plant of plants) withBug(readFileSync(pathOf(plant), 'utf8'), plant)

const { failure } = await playSeeds(QUICK_SEEDS, { models })
if (failure) throw new Error(`The model fails with no bug planted.\n${failure}`)

let caught = 0
for (const plant of plants) {
  const finding = await hunt(plant)
  if (finding) caught++
  console.log(finding ? `caught  ${plant.bug}\n        ${finding}` : `MISSED  ${plant.bug}`)
}
console.log(`\n${caught} of ${plants.length} planted bugs caught.`)
process.exitCode = caught === plants.length ? 0 : 1
