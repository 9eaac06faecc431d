// `awaitResource` in a browser. integration/sveltekit.test.js has it rendered on a server.
import { createCache, dehydrate, Ok, patch } from '@upshot/core'
import { actionStore, awaitResource, getCache } from '@upshot/svelte'
import * as svelte from 'svelte'
import { afterEach, expect, test, vi } from 'vitest'
import { fakeApi, fakeResource, sandbox } from '../../packages/svelte/src/fixtures/kit.svelte.js'
import { settle, track, wait } from '../conformance/support/time.js'
import AwaitingApp from './fixtures/AwaitingApp.svelte'

const { takeReports } = sandbox()

const mounted = []
afterEach(() => settle(() => mounted.splice(0).forEach((app) => svelte.unmount(app))))

async function mount(options, before) {
  const [item, api] = fakeResource(options)
  const cache = getCache()
  let calls = 0
  // A loop of reruns would otherwise hang the test.
  const query = (id) => (++calls > 100 ? expect.fail('It never comes to rest.') : item(id))
  const page = $state({ id: 1, shown: true })
  const target = document.createElement('div')
  before?.(item)
  const app = svelte.mount(AwaitingApp, { target, props: { cache, query, page } })
  mounted.push(app)
  await settle()
  const text = () => target.textContent.trim()
  return { item, api, cache, page, text, hide: () => settle(() => (page.shown = false)) }
}

async function loaded(options) {
  const app = await mount(options)
  await app.api.last.ok('Ann')
  return app
}

test.each([
  ['ok', '1: Ok(Ann), Ok(Ann)'],
  ['err', '1: Err(Ann), Err(Ann)'],
])('waits for one request, and gives its %s', async (end, shown) => {
  const { api, text } = await mount()
  expect(text()).toBe('pending')
  await api.last[end]('Ann')
  await wait(60_000)
  expect([text(), api.inputs]).toEqual([shown, [1]])
})

test('follows a set, an invalidation and an optimistic write', async () => {
  const { item, api, cache, text } = await loaded()
  await settle(() => cache.set(item(1), 'set'))
  expect([text(), api.inputs]).toEqual(['1: Ok(set), Ok(set)', [1]])

  await settle(() => cache.invalidate(item))
  await api.last.ok('new')
  expect(text()).toBe('1: Ok(new), Ok(new)')

  const server = fakeApi()
  const save = actionStore(server.task, { optimistic: () => [patch(item(1), () => 'patched')] })
  await settle(save.run)
  expect(text()).toBe('1: Ok(patched), Ok(patched)')
  await server.last.err('refused')
  expect([text(), api.inputs]).toEqual(['1: Ok(new), Ok(new)', [1, 1, 1]])
})

test('keeps the old input on screen until the new one has its answer', async () => {
  const { api, page, text } = await loaded({ freshFor: 60_000 })
  await settle(() => (page.id = 2))
  expect(text()).toBe('1: Ok(Ann), Ok(Ann)')
  await api.last.ok('Bob')
  expect(text()).toBe('2: Ok(Bob), Ok(Bob)')
  await settle(() => (page.id = 1))
  expect([text(), api.inputs]).toEqual(['1: Ok(Ann), Ok(Ann)', [1, 2]])
})

test('ends on the newest input when replies come out of order', async () => {
  const { api, page, text } = await loaded()
  await settle(() => (page.id = 2))
  await settle(() => (page.id = 3))
  await api.calls[2].ok('third')
  await api.calls[1].ok('second')
  expect(text()).toBe('3: Ok(third), Ok(third)')
})

test('gives a stale value at once, and then its refresh', async () => {
  const { api, text } = await mount({}, (item) => getCache().set(item(1), 'old'))
  expect(text()).toBe('1: Ok(old), Ok(old)')
  await api.last.ok('new')
  expect([text(), api.inputs]).toEqual(['1: Ok(new), Ok(new)', [1]])
})

test('polls while it is mounted, and no longer', async () => {
  const { api, hide } = await loaded({ refreshEvery: 1000 })
  await wait(1000)
  await hide()
  await wait(5000)
  expect(api.aborted).toEqual([false, true])
})

test('asks again after clear, but not if the same change unmounts it', async () => {
  const { api, cache, page, text } = await loaded()
  await settle(cache.clear)
  await wait(100)
  await api.last.ok('Bob')
  expect([text(), api.inputs]).toEqual(['1: Ok(Bob), Ok(Bob)', [1, 1]])

  await settle(() => (cache.clear(), (page.shown = false)))
  await wait(100)
  expect([text(), api.inputs]).toEqual(['', [1, 1]])
})

test.runIf(svelte.fork)('still follows writes after a fork was discarded', async () => {
  const { item, api, cache, page, text } = await loaded()
  const fork = svelte.fork(() => (page.id = 2))
  await settle()
  await api.last.ok('Bob')
  await settle(() => fork.discard())
  await settle(() => cache.set(item(1), 'set'))
  expect(text()).toBe('1: Ok(set), Ok(set)')
  // Svelte may warn that nothing has read the value that the fork awaited.
  expect(takeReports().filter((report) => !report.includes('await_waterfall'))).toEqual([])
})

test('throws a crash to the boundary', async () => {
  const { api, text } = await mount({ catch: () => JSON.parse('') })
  await api.last.throw(new Error('down'))
  expect(text()).toMatch(/^crashed: .*JSON/)
})

test("takes a hydratable from window.__svelte.h, though Svelte's hydration is over", async () => {
  const { api, text } = await mount({ freshFor: 60_000 }, (item) => {
    const server = createCache()
    server.set(item(1), 'served')
    const key = `upshot:"${item.name}":1`
    vi.stubGlobal('__svelte', {
      ...window.__svelte,
      h: new Map([[key, Promise.resolve(dehydrate(server))]]),
    })
  })
  expect([text(), api.calls]).toEqual(['1: Ok(served), Ok(served)', []])
})

test('outside an effect, it is a load that then lets go', async () => {
  const [item, api] = fakeResource({ refreshEvery: 1000 })
  const result = await track(() => awaitResource(item(1)))
  await api.last.ok('Ann')
  await wait(5000)
  expect([result.value, api.inputs]).toEqual([Ok('Ann'), [1]])
})

test('refuses what is no query', () => {
  expect(() => awaitResource(null)).toThrow('awaitResource takes a query, not null.')
})
