import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { meteredLibrary } from './fixtures/work.js'

let meter, item, small, large

function filled(entries) {
  const cache = meter.library.createCache()
  for (let id = 0; id < entries; id++) cache.set(item({ id }), { id })
  cache.subscribe(() => {})
  return cache
}

beforeAll(async () => {
  // The work of a timer is the host's, and 100,000 real ones would outlive this file.
  vi.stubGlobal('setTimeout', () => 0)
  meter = await meteredLibrary()
  const { Ok, resource } = meter.library
  item = resource('item', Ok, { freshFor: Infinity })
  small = filled(100)
  large = filled(100_000)
  vi.unstubAllGlobals()
}, 120_000)

afterAll(() => {
  for (const cache of [small, large]) cache.clear()
  meter.stop()
})

const costs = async (work) => [
  await meter.measure(() => work(small)),
  await meter.measure(() => work(large)),
]

test.each([
  ['peek', (cache) => cache.peek(item({ id: 1 }))],
  ['peek at a missing entry', (cache) => cache.peek(item({ id: -1 }))],
  ['load of a fresh entry', (cache) => cache.load(item({ id: 2 }))],
  ['load of a new entry', (cache) => cache.load(item({ id: -2 }))],
  ['set', (cache) => cache.set(item({ id: 3 }), 'new')],
  ['set of a new entry', (cache) => cache.set(item({ id: -3 }), 'new')],
  ['set with an updater', (cache) => cache.set(item({ id: 4 }), (old) => [old])],
  ['invalidating one query', (cache) => cache.invalidate(item({ id: 5 }))],
  [
    'invalidating a small resource beside it',
    (cache) => {
      const other = meter.library.resource('other', item)
      cache.set(other(1), 'value')
      return cache.invalidate(other)
    },
  ],
])('%s takes the same work with 100,000 entries as with 100', async (_, work) => {
  const [few, many] = await costs(work)
  expect(few.steps).toBeGreaterThan(0)
  // The compiler's count of blocks wavers by a few as it optimizes. A scan would add thousands.
  expect(many.steps).toBeLessThan(few.steps * 1.25)
  expect(many.items).toBe(few.items)
})

test('invalidating a whole resource takes work in proportion to it', async () => {
  const [few, many] = await costs((cache) => cache.invalidate(item))
  for (const kind of ['steps', 'items']) {
    expect(many[kind] / few[kind]).toBeGreaterThan(500)
    expect(many[kind] / few[kind]).toBeLessThan(1100)
  }
}, 120_000)
