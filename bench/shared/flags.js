import { parseArgs } from 'node:util'

const options = {
  /** One round and no warm-up. */
  quick: { type: 'boolean' },
  /** Only the rows whose work has this text in it. */
  row: { type: 'string' },
  /** At most this many rounds. */
  rounds: { type: 'string' },
  /** The pages bundle the packages' source, which needs no build. */
  source: { type: 'boolean' },
}

// Not strict, since tests and child processes import this under command lines of their own.
export const { values: flags, positionals: sectionsAsked } = parseArgs({ options, strict: false })

export const unknownFlag = Object.keys(flags).find((name) => !Object.hasOwn(options, name))

/** Whether to measure a row. A section asks before each that takes long. */
export const isWanted = (work) => work.includes(flags.row ?? '')
