import { expect, test } from 'vitest'
import { bundle } from './bundle.js'

const modulesOf = async (name) => (await bundle({ '@upshot/core/http': [name] })).modules.join('\n')

test('only fetchEvents brings the parser of events', async () => {
  expect(await modulesOf('fetchEvents')).toContain('eventsource-parser')
  expect(await modulesOf('fetchLines')).not.toContain('eventsource-parser')
})

test('fetchJson brings nothing that streams need', async () => {
  const forStreams = /eventsource-parser|\/dist\/(streams\/|http\/(stream|chunks|lines|event-))/
  expect(await modulesOf('fetchLines')).toMatch(forStreams)
  expect(await modulesOf('fetchJson')).not.toMatch(forStreams)
})
