// Builds the packages if any source is newer than the last build. `--force` builds them regardless.
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { packages, shortNamesFile } from './packages.js'
import { root } from './run.js'

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => !/\.test(-d)?\.|fixtures/.test(file))
    .map((file) => join(folder, file))

const sources = [
  ...sourcesIn(join(root, 'scripts')),
  ...packages.flatMap(({ folder }) => [
    join(folder, 'package.json'),
    ...sourcesIn(join(folder, 'src')),
  ]),
]

// That file is the last one that a build writes.
const isBuilt =
  packages.every(({ folder }) => existsSync(join(folder, 'dist'))) &&
  changedAt(shortNamesFile) > Math.max(...sources.map(changedAt))

if (!isBuilt || process.argv.includes('--force')) {
  rmSync(shortNamesFile, { force: true })
  mkdirSync(dirname(shortNamesFile), { recursive: true })
  // Loaded here, since most runs find nothing to do.
  const { compile } = await import('./compile.js')
  await compile()
}
