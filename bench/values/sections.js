import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { againstItself, interleave } from '../shared/rounds.js'
import { contenders as chains } from './chain.js'
import { contenders as matchers } from './match.js'

const child = fileURLToPath(new URL('child.js', import.meta.url))

/** Nanoseconds per item, from a new process. */
const time = (file, name, size) =>
  JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', child, file, name, size], {
      env: { ...process.env, NODE_ENV: 'production' },
    }),
  )

async function sideBySide(work, file, contenders) {
  const contend = (name) => time(file, name, 1000)
  const samples = await interleave(Object.keys(contenders), contend, { rounds: 7 })
  return (against, goal) => ({
    work,
    unit: 'ns',
    ours: samples.Upshot,
    against,
    theirs: samples[against],
    ...goal,
  })
}

export async function* chain() {
  const against = await sideBySide('A `map`/`flatMap` chain', './chain.js', chains)
  yield against('neverthrow', { target: 1.4 })
  yield against('true-myth', { below: 1 })
  yield against('better-result', { below: 1 })
}

export async function* match() {
  const against = await sideBySide('`match` on three variants', './match.js', matchers)
  yield against('ts-pattern', { target: 0.2 })
  yield { ...against('switch'), against: '`switch` (the floor)' }
}

export async function* lists() {
  const { contenders } = await import('./lists.js')
  for (const name of Object.keys(contenders)) {
    const contend = (size) => time('./lists.js', name, size)
    const samples = await interleave([100_000, 1_000_000], contend, { rounds: 3 })
    yield {
      work: `\`${name}\`, per item of 1,000,000`,
      unit: 'ns',
      ours: samples[1_000_000],
      ...againstItself('at 100,000', samples[100_000]),
    }
  }
}
