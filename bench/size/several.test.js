import { expect, test } from 'vitest'
import { bundle } from './bundle.js'
import { bundles } from './bundles.js'

const hasSeveral = async (imports) =>
  (await bundle(imports)).modules.some((id) => id.includes('/dist/cache/read/several/'))

test.each([
  ['useResources', bundles.cache.imports, { '@upshot/react': ['useResources'] }],
  [
    'resourcesStore',
    { '@upshot/svelte': ['resourceStore'] },
    { '@upshot/svelte': ['resourcesStore'] },
  ],
])('the code of %s is only in a bundle that imports it', async (_, without, withIt) => {
  expect([await hasSeveral(without), await hasSeveral(withIt)]).toEqual([false, true])
})
