import { describe, expect, test } from 'vitest'
import { bundle, bundleSource } from './bundle.js'
import { bundles } from './bundles.js'

test.for(Object.keys(bundles))('the %s bundle is within its byte budget', async (name) => {
  const { imports, budget } = bundles[name]
  expect((await bundle(imports)).bytes).toBeLessThanOrEqual(budget)
})

describe('tree-shaking', () => {
  /** Every other module under values/ counts as a helper, so that a new one cannot slip in. */
  const basics =
    'variant|text|result/result|maybe/maybe|loading/loading|unexpected|recognize|guards'

  /** Each part of core, and an import that does need it: a pattern that fits nothing proves nothing. */
  const parts = {
    'value helpers': [new RegExp(`/values/(?!(${basics})\\.js)`), { '@upshot/core': ['Result'] }],
    'async helpers': [/\/async\//, { '@upshot/core': ['AsyncResult'] }],
    engine: [/\/engine\//, bundles.hook.imports],
    cache: [/\/cache\//, bundles.cache.imports],
    http: [/\/http\//, { '@upshot/core/http': ['fetchJson'] }],
  }

  async function partsIn(imports) {
    const { modules } = await bundle(imports)
    const files = modules.flatMap((id) => id.match(/\/core\/dist\/.*/) ?? [])
    return Object.keys(parts).filter((part) => files.some((file) => parts[part][0].test(file)))
  }

  test.for(Object.keys(parts))('an import that needs the %s brings that part', async (part) => {
    expect(await partsIn(parts[part][1])).toContain(part)
  })

  test('Ok, Err and match bring no helpers, engine or cache', async () => {
    expect(await partsIn(bundles.values.imports)).toEqual([])
  })

  test('one member of a namespace brings none of the others', async () => {
    const { code } = await bundleSource(`import { Result } from '@upshot/core'
      export const all = (results) => Result.all(results)`)
    expect(code).toContain('Result.all')
    expect(code).not.toMatch(/Result\.(any|collect|partition)/)
  })

  test('useAsyncResult brings the engine, and no cache or helpers', async () => {
    expect(await partsIn(bundles.hook.imports)).toEqual(['engine'])
  })

  test('asyncResultStore brings the engine, and no cache or helpers', async () => {
    expect(await partsIn(bundles.store.imports)).toEqual(['engine'])
  })
})
