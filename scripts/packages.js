// What the tooling knows of the packages. All of it is read from their package.json files.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { root } from './run.js'

function describe(folderName) {
  const folder = join(root, 'packages', folderName)
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const entries = Object.entries(manifest.exports)
    .filter(([path]) => path !== './package.json')
    .map(([path, { default: built, types }]) => ({
      name: posix.join(manifest.name, path),
      declarations: join(folder, types),
      source: join(folder, built.replace('dist', 'src').replace(/\.js$/, '.ts')),
    }))
  return { folderName, folder, manifest, entries }
}

const isCore = ({ folderName }) => folderName === 'core'

/** Every package. Core is first, since the others depend on it. */
export const packages = readdirSync(join(root, 'packages'))
  .filter((name) => existsSync(join(root, 'packages', name, 'package.json')))
  .map(describe)
  .sort((a, b) => isCore(b) - isCore(a))

/**
 * The source file behind each entry, such as `@upshot/core/http`. Longer names are first, since an
 * alias also matches any import that starts with it.
 */
export const sourceOfEntry = Object.fromEntries(
  packages
    .flatMap(({ entries }) => entries)
    .sort((a, b) => b.name.length - a.name.length)
    .map(({ name, source }) => [name, source]),
)

/** Where the build lists the property names that it shortened, and why it kept each of the others. */
export const shortNamesFile = join(root, 'node_modules/.cache/upshot/short-names.json')
