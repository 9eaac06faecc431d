import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'

sandbox()

const url = (path) => new URL(path, 'https://example.test')
const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 1)

const cycle = { list: [] }
cycle.list.push(cycle)

eachFramework((ui) => {
  test.each([
    ['key order', { a: 1, b: { c: 2, d: 3 } }, { b: { d: 3, c: 2 }, a: 1 }],
    ['undefined fields', { a: 1 }, { a: 1, b: undefined }],
    ['the order of a Set', new Set([1, 2]), new Set([2, 1])],
    ['the order of a Map', new Map().set(1, 2).set(3, 4), new Map().set(3, 4).set(1, 2)],
    ['the identity of a Date', new Date(5), new Date(5)],
    ['the identity of a URL', url('/a'), url('/a')],
    ['the order of parameters', new URLSearchParams('a=1&b=2'), new URLSearchParams('b=2&a=1')],
  ])('sees no new input in %s', async (_, input, equal) => {
    const [item, api] = fakeResource()
    const view = await ui.read(item, input)
    await api.last.ok('Ada')
    await view.update({ input: equal })
    expect(view.history).toEqual(['Pending', 'Done(Ada)'])
    expect(api.inputs).toEqual([input])
  })

  test.each([
    ['numbers, texts and bigints', [1, '1', 1n, [1]]],
    ['Sets', [new Set([1]), new Set([2]), new Set(['1']), new Set(), {}]],
    ['Maps', [new Map().set('a', 1), new Map().set('a', 2), { a: 1 }]],
    ['Dates', [new Date(1), new Date(2), new Date(1).toJSON()]],
    ['URLs', [url('/a'), url('/b'), url('/a').href]],
    ['parameters', [new URLSearchParams('a=1&a=2'), new URLSearchParams('a=2&a=1')]],
    ['lists', [['a,b'], ['a', 'b'], ['b', 'a'], [null], [undefined], [NaN], []]],
  ])('keeps different %s apart', async (_, inputs) => {
    const [item, api] = fakeResource()
    const views = []
    for (const [index, input] of inputs.entries()) {
      views.push(await ui.read(item, input))
      await api.last.ok(index)
    }
    expect(api.inputs).toEqual(inputs)
    expect(views.map((view) => view.state.val)).toEqual([...inputs.keys()])
  })

  test('is at rest with an input that is written inline', async () => {
    const [item, api] = fakeResource()
    const view = await ui.read((page) => item({ page, tags: ['a'] }), 1)
    await api.last.ok('Ada')
    await view.update({})
    expect(api.calls).toHaveLength(1)
    expect(view.history).toEqual(['Pending', 'Done(Ada)'])
  })

  test.each([
    ['a function', { filter: { test() {} } }, 'filter.test'],
    ['a cycle', cycle, 'list.0'],
    ['an instance', { owner: new (class User {})() }, 'owner'],
    ['great depth', nested(100_000), '64'],
  ])('sends %s to the boundary as a TypeError that says where', async (_, input, where) => {
    const [item, api] = fakeResource()
    const { tree } = await ui.read(() => item(input), 1)
    expect(tree.caught).toEqual([expect.any(TypeError)])
    expect(tree.caught[0].message).toContain(where)
    expect(api.calls).toEqual([])
  })

  test('sends an input that turns bad later to the boundary too', async () => {
    const { view } = await ui.loaded('Ada')
    await view.update({ input: { test() {} } })
    expect(view.tree.caught).toEqual([expect.any(TypeError)])
  })

  test.each([
    ['cyclic', () => structuredClone(cycle)],
    ['very deep', () => nested(100_000)],
  ])('stores and refreshes a %s value', async (_, make) => {
    const [item, api] = fakeResource()
    const view = await ui.read(item, 1)
    await api.last.ok(make())
    await view.reload()
    const next = Object.assign(make(), { version: 2 })
    await api.last.ok(next)
    expect(view.state.val.version).toBe(2)
  })
})
