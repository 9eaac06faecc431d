import { isDeepStrictEqual } from 'node:util'
import { flags } from './flags.js'

/** The ratio up to which a cost per item counts as flat. Linear growth would show as 10 or more. */
const FLAT = 2

/** The end of a row that compares Upshot with itself at a smaller size, which `how` names. */
export const againstItself = (how, theirs, target = FLAT) => ({
  against: `itself ${how}`,
  theirs,
  target,
  isScaling: true,
})

/** A quick run has one round and no warm-up. It checks the answers, and its times mean little. */
export const quick = !!flags.quick

/**
 * Runs each contender once per round, starting with another each time, so that drift in the
 * machine's speed falls on all alike. A contender gives `{ value, answer }`. Throws unless all the
 * answers are equal, and gives each contender's values.
 */
export async function interleave(names, contend, options) {
  const { rounds: most, warmUps = 0 } = quick ? { rounds: 1 } : options
  const rounds = Math.min(most, flags.rounds ?? most)
  const samples = Object.fromEntries(names.map((name) => [name, []]))
  let first
  for (let round = 0; round < warmUps + rounds; round++) {
    for (const turn of names.keys()) {
      const name = names[(round + turn) % names.length]
      const { value, answer } = await contend(name)
      first ??= { name, answer }
      if (!isDeepStrictEqual(answer, first.answer)) {
        throw new Error(`${name} and ${first.name} gave different answers.`)
      }
      if (round >= warmUps) samples[name].push(value)
    }
  }
  return samples
}
