// The adapters' type tests and all our declarations, checked by the oldest compiler we claim.
import { beforeAll, expect, it } from 'vitest'
import { installedApp } from './app.js'

const app = installedApp(['typescript'], ['react', 'svelte'])
beforeAll(() => app.copy('test/types', 'types'))

it.each([
  ['bundler', 'esnext'],
  ['nodenext', 'nodenext'],
])('passes under %s', async (resolution, module) => {
  const flags = ['--moduleResolution', resolution, '--module', module]
  expect(await app.attempt(['typescript', 'tsc'], ...flags)).toEqual({ status: 0, output: '' })
})
