// Pages and stores out in the world hold version 1. The fixture is never to be regenerated.
import { createCache, dehydrate, Err, hydrate, Ok, resource, Some } from '@upshot/core'
import { expect, test } from 'vitest'
import { fakeClock } from '../cache/fixtures/harness.js'
import { inputs } from './fixtures/version-1-inputs.js'
import data from './fixtures/version-1.json'

fakeClock()

const define = (name) => resource(name, () => Ok('asked again'), { freshFor: 1000 })
const byKey = define('by key')
const outcome = define('outcome')

function hydrated() {
  const cache = createCache()
  hydrate(cache, data)
  return cache
}

test.each(Object.keys(inputs))('finds the entry whose input is: %s', async (label) => {
  expect(await hydrated().load(byKey(inputs[label]))).toEqual(Ok(label))
})

test.each([
  ['value', Ok({ title: 'Hello', tags: ['a', 'b'] })],
  ['no value', Ok()],
  ['sent as Pending', Ok('streamed')],
  ['failure', Err({ _state: 'NotFound', slug: 'hello' })],
])('restores the outcome: %s', async (input, expected) => {
  expect(await hydrated().load(outcome(input))).toEqual(expected)
})

test.each(['invalidated', 'old'])('shows an %s value, and asks again', async (input) => {
  const cache = hydrated()
  expect(cache.peek(outcome(input))).toEqual(Some(input))
  expect(await cache.load(outcome(input))).toEqual(Ok('asked again'))
})

test('writes the same data back', () => {
  // `pending` describes the HTML that came with the data, so it is not passed on.
  const entries = data.entries.map(({ pending, ...entry }) => entry)
  expect(JSON.parse(JSON.stringify(dehydrate(hydrated())))).toEqual({ version: 1, entries })
})
