import { expect, test } from 'vitest'
import { bundleWith } from './additions.js'
import { bundle } from './bundle.js'
import { bundles } from './bundles.js'

/** The modules that only the import of this name may bring into a bundle. */
const ownModules = {
  action: /write\/(action|call-list)\.js/,
  activity: /write\/activity\.js/,
  entity: /dist\/entities\//,
  group: /queries\/group\.js/,
}

const namesIn = ({ modules }) =>
  Object.keys(ownModules).filter((name) => modules.some((id) => ownModules[name].test(id)))

test('a bundle with the cache and useAction has none of these', async () => {
  expect(namesIn(await bundle(bundles.cache.imports))).toEqual([])
})

test.for([
  ['action', 1000, ['action']],
  ['activity', 600, ['activity']],
  // It tells other tabs of a change in the way that a group does.
  ['entity', 2000, ['entity', 'group']],
  ['group', 300, ['group']],
])('%s adds at most %i gzipped bytes', async ([name, budget, names]) => {
  const built = await bundleWith({ to: 'cache', imports: { '@upshot/core': [name] } })
  expect(namesIn(built)).toEqual(names)
  expect(built.adds).toBeLessThanOrEqual(budget)
})
