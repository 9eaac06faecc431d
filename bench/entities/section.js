import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { againstItself, interleave, quick } from '../shared/rounds.js'

const child = fileURLToPath(new URL('child.js', import.meta.url))
const NORMY = 'normy on TanStack Query'
/** One change in normy's full cache takes seconds, which a quick run cannot afford. */
const QUERIES = quick ? 100 : 1000

/** Microseconds of CPU time, from a new process. */
const time = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', child, ...args], {
      env: { ...process.env, NODE_ENV: 'production' },
    }),
  )

export async function* entities() {
  const among = `among ${QUERIES.toLocaleString('en')} queries of 100 rows`
  const runs = { Upshot: ['Upshot', QUERIES], normy: ['normy', QUERIES], small: ['Upshot', 100] }
  const measure = (work, names) =>
    interleave(names, (name) => time(runs[name][0], work, runs[name][1]), { rounds: 3 })

  const changes = await measure('change', ['Upshot', 'normy', 'small'])
  const change = {
    work: `Changing an entity with 10 copies, ${among}`,
    unit: 'µs',
    ours: changes.Upshot,
  }
  yield { ...change, against: NORMY, theirs: changes.normy, target: 0.5 }
  yield { ...change, ...againstItself('among 100', changes.small) }

  const stores = await measure('store', ['Upshot', 'normy'])
  const work = `Storing a reply with \`holds\`, ${among}`
  yield { work, unit: 'µs', ours: stores.Upshot, against: NORMY, theirs: stores.normy, target: 0.5 }
}
