// What `watch` shows is in the conformance suite, where it is a driver. This is the rest.
import { Done, Idle, Ok, pagedResource, Pending, watch } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { fakeClock, setUp, wait } from '../cache/fixtures/harness.js'

fakeClock()

/** Subscribes, and returns the states that the listener gets. */
function listenTo(watcher) {
  const states = []
  return { states, stop: watcher.subscribe(([state]) => states.push(state)) }
}

test('starts nothing until it has a subscriber', async () => {
  const { cache, item, requests } = setUp()
  const watcher = watch(cache, item(1))
  watcher.update(item(2))
  expect([watcher.get()[0], requests]).toEqual([Pending(), []])
  const { states } = listenTo(watcher)
  await requests[0].ok('two')
  expect([states, requests[0].input]).toEqual([[Done('two')], 2])
})

test('gives the same tuple until something in it changes, also with no subscriber', () => {
  const { cache, item } = setUp()
  const { get } = watch(cache, item(1), { select: (text) => [text] })
  const first = get()
  cache.set(item(2), 'other')
  expect(get()).toBe(first)
  cache.set(item(1), 'one')
  expect(get()[0]).toEqual(Done(['one']))
  expect(get()).toBe(get())
})

test('polls and keeps its value for as long as any subscriber is left', async () => {
  const { cache, item, requests } = setUp({ keepFor: 10 })
  const watcher = watch(cache, item(1), { refreshEvery: 100 })
  const [first, second] = [listenTo(watcher), listenTo(watcher)]
  await requests[0].ok('one')
  first.stop()
  first.stop()
  await wait(100)
  expect([cache.peek(item(1)).val, requests.length]).toEqual(['one', 2])
  second.stop()
  await wait(1000)
  expect([cache.peek(item(1)).isNone(), requests[1].signal.aborted]).toEqual([true, true])
})

test('counts one function that subscribes twice as two subscribers', () => {
  const { cache, item } = setUp()
  const watcher = watch(cache, item(1), { passive: true })
  const listener = vi.fn()
  watcher.subscribe(listener)
  watcher.subscribe(listener)()
  cache.set(item(1), 'one')
  expect(listener.mock.calls).toEqual([[watcher.get()]])
})

test('ends every subscription at close, and works again for a new one', async () => {
  const { cache, item, requests } = setUp()
  const watcher = watch(cache, item(1))
  const closed = listenTo(watcher)
  watcher.close()
  await wait()
  const { states } = listenTo(watcher)
  closed.stop()
  await requests[1].ok('one')
  expect([closed.states, states, requests[0].signal.aborted]).toEqual([[], [Done('one')], true])
})

test('keeps its options through an update that gives none, and can go Idle', async () => {
  const { cache, item, requests } = setUp()
  const watcher = watch(cache, item(1), { select: (text) => text.length })
  const { states } = listenTo(watcher)
  watcher.update(item(2))
  await requests[1].ok('two')
  watcher.update(null)
  expect(states).toEqual([Done(3), Idle()])
})

test('stays as it was after an update with a bad query or option', async () => {
  const { cache, item, requests } = setUp()
  const watcher = watch(cache, item(1))
  const { states } = listenTo(watcher)
  expect(() => watcher.update(item)).toThrow('Expected a query')
  expect(() => watcher.update(item(2), { debounce: -1 })).toThrow('debounce must be 0 or more')
  await requests[0].ok('one')
  expect([states, requests.length]).toEqual([[Done('one')], 1])
})

test('gains the controls of a list when it moves to one', async () => {
  const list = pagedResource('list', (_, { cursor = 1 }) => Ok({ items: [cursor], next: 2 }), {
    key: Number,
  })
  const watcher = watch(setUp().cache, null)
  listenTo(watcher)
  watcher.update(list())
  await wait()
  await watcher.get()[1].loadMore()
  expect(watcher.get()[0]).toEqual(Done([1, 2]))
})

test('reports a listener that throws, and still calls the others', async () => {
  const report = vi.fn()
  vi.stubGlobal('reportError', report)
  const { cache, item, requests } = setUp()
  const watcher = watch(cache, item(1))
  watcher.subscribe(() => JSON.parse('{'))
  const { states } = listenTo(watcher)
  await requests[0].ok('one')
  expect([states, report.mock.calls]).toEqual([[Done('one')], [[expect.any(SyntaxError)]]])
})

test('lets a listener update it or unsubscribe', async () => {
  const { cache, item, requests } = setUp()
  const watcher = watch(cache, item(1))
  const stop = watcher.subscribe(([state]) => (state.isDone() ? watcher.update(item(2)) : stop()))
  await requests[0].ok('one')
  expect([requests[1].input, requests[1].signal.aborted]).toEqual([2, true])
})

test('refuses what is no cache, and a listener that is no function', () => {
  const { cache, item } = setUp()
  expect(() => watch(item(1))).toThrow('Expected a cache')
  expect(() => watch(cache, item(1)).subscribe()).toThrow('subscribe: the listener')
})
