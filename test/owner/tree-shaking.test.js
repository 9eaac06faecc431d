import { expect, test } from 'vitest'
import { bundle } from '../../bench/size/bundle.js'
import { bundles } from '../../bench/size/bundles.js'

/** Which of the two have any code in the bundle of these imports. */
async function partsIn(core, offline) {
  const { imports } = bundles.cache
  const { modules } = await bundle({
    ...imports,
    '@upshot/core': [...imports['@upshot/core'], ...core],
    '@upshot/offline': offline,
  })
  const parts = { followOwner: '/core/dist/owner/', startOffline: '/offline/dist/start/' }
  return Object.keys(parts).filter((name) => modules.some((id) => id.includes(parts[name])))
}

test.each([
  [[], ['persist', 'createOutbox', 'syncTabs'], []],
  [['followOwner'], [], ['followOwner']],
  [[], ['startOffline'], ['startOffline']],
])('an app with the cache, %j and %j has only %j', async (core, offline, parts) => {
  expect(await partsIn(core, offline)).toEqual(parts)
})
