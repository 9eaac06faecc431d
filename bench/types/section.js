import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { scratchFolder } from '../shared/folders.js'
import { interleave } from '../shared/rounds.js'
import { programs } from './programs.js'

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022'

/** The compiler's own figures. Its time for checking leaves out its start and the parsing. */
export function check(file) {
  const args = [tsc, ...flags.split(' '), '--diagnostics', file]
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  if (status !== 0) throw new Error(`${file} does not type-check:\n${stdout.slice(0, 2000)}`)
  const figure = (name) => +stdout.match(new RegExp(`^${name}:\\s+([\\d.]+)`, 'm'))[1]
  return { value: { ms: figure('Check time') * 1000, types: figure('Instantiations') } }
}

export async function* types() {
  const scratch = scratchFolder()
  const files = {}
  for (const [index, [name, source]] of programs(500).entries()) {
    writeFileSync((files[name] = join(scratch, `program-${index}.ts`)), source)
  }
  const [ours, peer] = Object.keys(files)
  const samples = await interleave([ours, peer], (name) => check(files[name]), { rounds: 3 })
  const row = (work, unit) => ({
    work,
    unit,
    ours: samples[ours].map((figures) => figures[unit]),
    against: peer,
    theirs: samples[peer].map((figures) => figures[unit]),
  })
  yield { ...row('Type-checking 500 matches and 500 chains', 'ms'), target: 0.3 }
  yield row('Instantiations in that check', 'types')
}
