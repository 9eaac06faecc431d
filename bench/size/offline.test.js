import { expect, test } from 'vitest'
import { bundle } from './bundle.js'
import { bundles } from './bundles.js'

const withOffline = (names) => bundle({ ...bundles.cache.imports, '@upshot/offline': names })

const partsIn = ({ modules }) =>
  [
    ...new Set(
      modules.flatMap(
        (id) => /offline\/dist\/(values|outbox)\/|\/(idb)\//.exec(id)?.slice(1) ?? [],
      ),
    ),
  ]
    .filter(Boolean)
    .sort()

/** The most gzipped bytes that each import may add to an app that uses the cache, with `idb`. */
test.for([
  [['persist'], 4500, ['idb', 'values']],
  [['createOutbox', 'durable'], 5500, ['idb', 'outbox']],
  [['syncTabs'], 800, []],
  [['persist', 'createOutbox', 'durable', 'syncTabs'], 7900, ['idb', 'outbox', 'values']],
])('%s adds at most %i bytes, and only its own parts', async ([names, budget, parts]) => {
  const [without, app] = [await bundle(bundles.cache.imports), await withOffline(names)]
  expect(app.bytes - without.bytes).toBeLessThanOrEqual(budget)
  expect(partsIn(app)).toEqual(parts)
})
