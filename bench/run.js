// Runs the sections named on the command line, or all. The Markdown goes to standard output.
import { devtools, hook, leaks, resource, scale, store } from './browser/components.js'
import { cache, heap } from './browser/entries.js'
import { paged } from './browser/lists.js'
import { machine } from './shared/machine.js'
import { quick } from './shared/rounds.js'
import { table, verdict } from './shared/table.js'
import { size } from './size/section.js'
import { types } from './types/section.js'
import { chain, lists, match } from './values/sections.js'

const sections = {
  size,
  chain,
  match,
  hook,
  resource,
  store,
  paged,
  heap,
  types,
  scale,
  cache,
  lists,
  leaks,
  devtools,
}

const asked = process.argv.slice(2).filter((argument) => argument !== '--quick')
const unknown = asked.find((name) => !Object.hasOwn(sections, name))
if (unknown !== undefined) {
  console.error(`No section is called "${unknown}". Sections: ${Object.keys(sections).join(', ')}.`)
  process.exit(2)
}

const rows = []
for (const name of asked.length ? asked : Object.keys(sections)) {
  const start = Date.now()
  process.stderr.write(`Measuring ${name}… `)
  try {
    for await (const row of sections[name]()) rows.push(row)
    console.error(`${Math.round((Date.now() - start) / 1000)} s`)
  } catch (error) {
    // The other sections are minutes of work, so they go on.
    console.error('FAILED\n', error)
    process.exitCode = 1
  }
}
console.log(`\n${machine()}\n\n${table(rows)}\n\n${verdict(rows)}`)
if (quick) console.log('\nA quick run: each time is a single sample, without warm-up.')
if (process.exitCode) console.log('\nIncomplete: a section failed, and its rows are left out.')
