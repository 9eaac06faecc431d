import { createCache, Ok, resource } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { wait } from './support/time.js'

const { takeReports } = sandbox()

eachFramework((ui) => {
  test.each([
    ["the cache's", {}, { refreshEvery: undefined }, 10],
    ["the resource's", { refreshEvery: 200 }, {}, 5],
    ["the reader's", { refreshEvery: 200 }, { refreshEvery: 500 }, 2],
    ["the reader's false", { refreshEvery: 200 }, { refreshEvery: false }, 0],
  ])('polls as %s option says', async (_, resourceOptions, readerOptions, polls) => {
    ui.cache = createCache({ defaults: { refreshEvery: 100 } })
    const task = vi.fn(Ok)
    await ui.read(resource('item', task, resourceOptions), 1, readerOptions)
    await wait(1000)
    expect(task).toHaveBeenCalledTimes(1 + polls)
  })

  test('gives a resource the options it leaves out', async () => {
    const retry = { times: 1, delay: () => 1 }
    ui.cache = createCache({ defaults: { freshFor: 1000, keepFor: 5, retry } })
    const [item, api] = fakeResource({ keepFor: 50, freshFor: undefined })
    const view = await ui.read(item, 1)
    await api.last.err('busy')
    await wait(1)
    await api.last.ok('Ada')
    await view.unmount()
    await wait(49)
    expect((await ui.read(item, 1)).history).toEqual(['Done(Ada)'])
  })

  test('leaves private loads, actions and other caches alone', async () => {
    ui.cache = createCache({ defaults: { retry: 3 } })
    const api = fakeApi()
    const item = resource('item', api.task)
    await ui.load(api.task, 1)
    await (await ui.action(api.task)).run()
    await ui.mount({ kind: 'resource', resource: item, input: 1 }, createCache())
    for (const call of api.calls) await call.err('down')
    await wait(60_000)
    expect(api.calls).toHaveLength(3)
  })

  test('warns once of two resources in use under one name', async () => {
    const [users, posts] = [resource('list', fakeApi().task), resource('list', fakeApi().task)]
    const first = await ui.read(users, 1)
    await ui.read(posts, 1)
    for (const input of [2, 3]) await first.update({ input })
    expect(takeReports()).toEqual([expect.stringContaining('Two resources named "list"')])
  })
})

test.each([
  [{ catch: () => {} }, TypeError, '"catch" cannot be a default'],
  [{ staleTime: 1 }, TypeError, '"staleTime" cannot be a default'],
  [{ freshFor: -1 }, RangeError, 'freshFor'],
  [{ refreshEvery: NaN }, RangeError, 'refreshEvery'],
  ['fast', TypeError, 'defaults must be an object'],
])('createCache refuses the defaults %o', (defaults, Kind, message) => {
  expect(() => createCache({ defaults })).toThrow(Kind)
  expect(() => createCache({ defaults })).toThrow(message)
})

test('createCache refuses a default that is not under defaults', () => {
  expect(() => createCache({ freshFor: 1000 })).toThrow('{ defaults: { freshFor')
})
