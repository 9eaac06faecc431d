import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { scratchFolder } from '../shared/folders.js'
import { interleave } from '../shared/rounds.js'
import { programs } from './programs.js'

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022'

/** The compiler's own figure for checking, which leaves out its start and the parsing. */
function check(file) {
  const args = [tsc, ...flags.split(' '), '--diagnostics', file]
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  if (status !== 0) throw new Error(`${file} does not type-check:\n${stdout.slice(0, 2000)}`)
  return { value: stdout.match(/^Check time:\s+([\d.]+)s/m)[1] * 1000 }
}

export async function* types() {
  const scratch = scratchFolder()
  const files = {}
  for (const [index, [name, source]] of programs(500).entries()) {
    writeFileSync((files[name] = join(scratch, `program-${index}.ts`)), source)
  }
  const [ours, peer] = Object.keys(files)
  const samples = await interleave([ours, peer], (name) => check(files[name]), { rounds: 3 })
  yield {
    work: 'Type-checking 500 matches and 500 chains',
    unit: 'ms',
    ours: samples[ours],
    against: peer,
    theirs: samples[peer],
    target: 0.5,
  }
}
