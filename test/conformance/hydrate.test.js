import { createCache, dehydrate, hydrate } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { settle, wait } from './support/time.js'

sandbox()

/** What a server sends after its load of `query` has ended as `end` says. */
async function sent(query, api, end, payload) {
  const server = createCache()
  server.load(query)
  await api.calls.pop()[end](payload)
  return JSON.parse(JSON.stringify(dehydrate(server)))
}

eachFramework((ui) => {
  test.each([
    ['ok', 'Ada', 'Done(Ada)'],
    ['ok', undefined, 'Done(undefined)'],
    ['err', 'gone', 'Failed(gone)'],
    ['err', { _state: 'Unexpected' }, 'Failed({"_state":"Unexpected"})'],
  ])('opens on a fresh %s of %j, with no request', async (end, payload, shown) => {
    const [item, api] = fakeResource({ freshFor: 100 })
    hydrate(ui.cache, await sent(item(1), api, end, payload))
    expect((await ui.read(item, 1)).history).toEqual([shown])
    expect(api.calls).toEqual([])
  })

  test('refreshes behind data that has aged on its way', async () => {
    const [item, api] = fakeResource({ freshFor: 100 })
    const data = await sent(item(1), api, 'ok', 'Ada')
    await wait(100)
    hydrate(ui.cache, data)
    expect((await ui.read(item, 1)).shown).toBe('Done(Ada) refreshing')
  })

  test('loads for itself what threw on the server', async () => {
    const [item, api] = fakeResource({ freshFor: 100 })
    hydrate(ui.cache, await sent(item(1), api, 'throw', new Error('password')))
    expect((await ui.read(item, 1)).history).toEqual(['Pending'])
    expect(api.inputs).toEqual([1])
  })

  test('shows newer data to mounted readers, as after a navigation', async () => {
    const { item, api, view } = await ui.loaded('old')
    await wait(1)
    const data = await sent(item(1), api, 'ok', 'new')
    await settle(() => hydrate(ui.cache, data))
    expect(view.shown).toBe('Done(new)')
  })

  test('does not put older data over what the page has since set', async () => {
    const { item, api, view } = await ui.loaded('first')
    const data = await sent(item(1), api, 'ok', 'older')
    await wait(1)
    await settle(() => ui.cache.set(item(1), 'newer'))
    await settle(() => hydrate(ui.cache, data))
    expect(view.shown).toBe('Done(newer)')
  })

  test('keeps the data for a reader that mounts minutes later', async () => {
    const [item, api] = fakeResource({ freshFor: Infinity })
    hydrate(ui.cache, await sent(item(1), api, 'ok', 'Ada'))
    await wait(299_999)
    expect((await ui.read(item, 1)).history).toEqual(['Done(Ada)'])
  })

  test('does not bring the same data back after clear', async () => {
    const [item, api] = fakeResource({ freshFor: Infinity })
    const data = await sent(item(1), api, 'ok', 'secret')
    hydrate(ui.cache, data)
    await wait(1)
    await settle(ui.cache.clear)
    // A layout that hydrates as it renders does so again, with the props it still has.
    await settle(() => hydrate(ui.cache, data))
    expect((await ui.read(item, 1)).history).toEqual(['Pending'])
  })

  test.each([
    ['an unknown version', (data) => ({ ...data, version: 2 }), /version/],
    ['a broken entry', (data) => ({ ...data, entries: [...data.entries, {}] }), /entries\[1\]/],
    ['text that was never parsed', JSON.stringify, /hydrate/],
  ])('refuses %s, and readers see no change', async (_, spoil, message) => {
    const { item, api, view } = await ui.loaded('old')
    await wait(1)
    const data = spoil(await sent(item(1), api, 'ok', 'new'))
    expect(() => hydrate(ui.cache, data)).toThrow(message)
    await settle()
    expect(view.history).toEqual(['Pending', 'Done(old)'])
  })
})
