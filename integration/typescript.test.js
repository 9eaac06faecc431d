// The type tests and all our declarations, checked by the oldest compiler we claim.
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { root } from '../scripts/run.js'
import { installedApp } from './app.js'

const app = installedApp(['typescript'], ['react', 'svelte'])

/** The type tests that lie beside core's source, made to import the package in place of that. */
function copyCoreTests(part) {
  const folder = join(root, 'packages/core/src', part)
  for (const file of readdirSync(folder, { recursive: true })) {
    if (!file.endsWith('.test-d.ts')) continue
    const source = readFileSync(join(folder, file), 'utf8')
    app.write(`${part}-${basename(file)}`, source.replace(/(\.\.\/)+index\.js/g, '@upshot/core'))
  }
}

beforeAll(() => {
  app.copy('test/types', 'types')
  app.copy('test/migrating/shulk.test-d.ts', 'shulk.test-d.ts')
  for (const part of ['values', 'match', 'async']) copyCoreTests(part)
})

it.each([
  ['bundler', 'esnext'],
  ['nodenext', 'nodenext'],
])('passes under %s', async (resolution, module) => {
  const flags = ['--moduleResolution', resolution, '--module', module]
  expect(await app.attempt(['typescript', 'tsc'], ...flags)).toEqual({ status: 0, output: '' })
})
