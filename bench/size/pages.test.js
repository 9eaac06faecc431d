import { expect, test } from 'vitest'
import { bundle } from './bundle.js'
import { bundles } from './bundles.js'

/** The most gzipped bytes that paged lists may add to the cache bundle. The aim is 1,500. */
const BUDGET = 2100

const without = bundles.cache.imports
const withLists = {
  '@upshot/core': [...without['@upshot/core'], 'pagedResource'],
  '@upshot/react': [...without['@upshot/react'], 'usePages'],
}

const hasLists = ({ modules }) => modules.some((id) => id.includes('/dist/pages/'))

test('paged lists are within their byte budget, and only in a bundle that imports them', async () => {
  const [small, large] = [await bundle(without), await bundle(withLists)]
  expect([hasLists(small), hasLists(large)]).toEqual([false, true])
  expect(large.bytes - small.bytes).toBeLessThanOrEqual(BUDGET)
})

test('resourceStore brings no paged lists', async () => {
  expect(hasLists(await bundle({ '@upshot/svelte': ['resourceStore'] }))).toBe(false)
})
