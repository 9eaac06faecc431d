// Runs the sections named on the command line, or all. The Markdown goes to standard output.
// The flags are in shared/flags.js.
import { devtools, hook, leaks, resource, scale, store } from './browser/components.js'
import { cache, heap } from './browser/entries.js'
import { paged } from './browser/lists.js'
import { renders, select, several, where } from './browser/updates.js'
import { entities } from './entities/section.js'
import { clients } from './clients/section.js'
import { flags, isWanted, sectionsAsked as asked, unknownFlag } from './shared/flags.js'
import { stored } from './browser/stored.js'
import { streams } from './browser/streams.js'
import { outbox } from './offline/section.js'
import { machine } from './shared/machine.js'
import { quick } from './shared/rounds.js'
import { tables, verdict } from './shared/table.js'
import { size } from './size/section.js'
import { types } from './types/section.js'
import { chain, lists, match } from './values/sections.js'

const sections = {
  size,
  chain,
  match,
  hook,
  resource,
  renders,
  select,
  several,
  store,
  paged,
  stored,
  outbox,
  heap,
  types,
  scale,
  cache,
  where,
  entities,
  lists,
  leaks,
  devtools,
  streams,
  clients,
}

const unknown = asked.find((name) => !Object.hasOwn(sections, name))
if (unknown !== undefined) {
  console.error(`No section is called "${unknown}". Sections: ${Object.keys(sections).join(', ')}.`)
  process.exit(2)
}

if (unknownFlag) {
  console.error(`No flag is called --${unknownFlag}. Flags: --quick, --row, --rounds, --source.`)
  process.exit(2)
}
if (flags.rounds !== undefined && !/^[1-9]\d*$/.test(flags.rounds)) {
  console.error(`--rounds takes a number from 1 up, not "${flags.rounds}".`)
  process.exit(2)
}

const rows = []
for (const name of asked.length ? asked : Object.keys(sections)) {
  const start = Date.now()
  process.stderr.write(`Measuring ${name}… `)
  try {
    for await (const row of sections[name]()) if (isWanted(row.work)) rows.push(row)
    console.error(`${Math.round((Date.now() - start) / 1000)} s`)
  } catch (error) {
    // The other sections are minutes of work, so they go on.
    console.error('FAILED\n', error)
    process.exitCode = 1
  }
}
console.log(`\n${machine()}\n${verdict(rows)}\n\n${tables(rows)}`)
if (quick) console.log('\nA quick run: each time is a single sample, without warm-up.')
if (process.exitCode) console.log('\nIncomplete: a section failed, and its rows are left out.')
