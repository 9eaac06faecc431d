// The conformance suite and the Svelte adapter's own, run on the tarballs with older peers.
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { shortNamesFile } from '../scripts/packages.js'
import { installedApp } from './app.js'
import { testSvelteApp } from './svelte-app.js'

const manifest = (path) =>
  JSON.parse(readFileSync(new URL(`${path}/package.json`, import.meta.url)))

it.each(['react', 'svelte'])('tries the oldest %s that the packages claim', (name) => {
  const range = manifest(`../packages/${name}`).peerDependencies[name]
  expect(range.split(' ')[0]).toBe(`^${manifest('peers/oldest').dependencies[name]}`)
  expect(manifest('..').peerDependencies[name]).toBe(range)
})

it.each([
  ['react', 'next'],
  ['react', 'react/compiler'],
  ['svelte', 'svelte/newest'],
  ['svelte', 'sveltekit'],
])('tries the same %s in %s as in the unit tests', (name, folder) => {
  expect(manifest(folder).dependencies[name]).toBe(manifest(`../node_modules/${name}`).version)
})

const suites = [
  'test/conformance',
  'test/svelte-async',
  'packages/svelte/src',
  // The suites import from here.
  'packages/offline/src/fixtures',
]

// Svelte 5.57 has shown faults that neither the oldest nor the newest does.
describe.each(['peers/oldest', 'peers/between'])('%s', (folder) => {
  const { react, svelte } = manifest(folder).dependencies
  const app = installedApp(
    [folder, 'peers/suites', 'svelte/app'],
    ['react', 'svelte', 'offline', 'devtools'],
  )

  async function expectToPass(...flags) {
    for (const suite of suites) app.copy(suite, suite)
    app.write('short-names.json', readFileSync(shortNamesFile))
    const { status, output } = await app.attempt('vitest', 'run', '--reporter=dot', ...flags)
    expect(status, output).toBe(0)
    expect(output).toMatch(/Tests +\d{4,} passed/)
  }

  it(`passes the suites with React ${react} and Svelte ${svelte}`, () => expectToPass())

  if (folder === 'peers/oldest') testSvelteApp(app)

  // The oldest Svelte has no async mode.
  if (folder === 'peers/between') {
    it(`passes them in the async mode of Svelte ${svelte}`, () => expectToPass('--mode=async'))
  }
})
