import { expect, test } from 'vitest'
import { additions, bundleWith } from './additions.js'
import { bundle } from './bundle.js'
import { bundles } from './bundles.js'

const parts = {
  cache: 'core/dist/cache/',
  pages: 'core/dist/pages/',
  streams: 'core/dist/streams/',
  values: 'offline/dist/values/',
  outbox: 'offline/dist/outbox/',
  idb: '/idb/',
}

const partsIn = ({ modules }) =>
  Object.keys(parts).filter((part) => modules.some((id) => id.includes(parts[part])))

const partsWith = {
  pages: ['cache', 'pages'],
  stream: ['cache', 'streams'],
  streamAlone: ['streams'],
  offline: ['cache', 'values', 'outbox', 'idb'],
  persist: ['cache', 'values', 'idb'],
  outbox: ['cache', 'outbox', 'idb'],
  tabs: ['cache'],
}

test.for(Object.keys(additions))('%s adds only its own parts, within its budget', async (name) => {
  const built = await bundleWith(additions[name])
  expect(partsIn(built)).toEqual(partsWith[name])
  expect(built.adds).toBeLessThanOrEqual(additions[name].budget)
})

test.for([
  ['the hook', bundles.hook.imports, []],
  ['the store', bundles.store.imports, []],
  ['the cache', bundles.cache.imports, ['cache']],
  ['resourceStore', { '@upshot/svelte': ['resourceStore'] }, ['cache']],
])('%s brings no lists, streams or storage', async ([, imports, expected]) => {
  expect(partsIn(await bundle(imports))).toEqual(expected)
})
