import { createCache, Ok, resource } from '@upshot/core'
import { expect, test } from 'vitest'
import { fakeClock, setUp, wait } from '../fixtures/harness.js'

fakeClock()

const messageOf = async (loading) => (await loading).unwrapErr().message

test('a task that loads its own query fails, naming it', async () => {
  const cache = createCache()
  const closed = resource('closed', (id) => cache.load(closed(id)))
  const handed = resource('handed', async (id, { cache }) => {
    await Promise.resolve()
    return cache.ensure(handed(id))
  })
  expect(await messageOf(cache.load(closed(1)))).toMatch('closed(1) → closed(1)')
  expect(await messageOf(cache.load(handed()))).toMatch('handed() → handed()')
})

test('a circle through others fails, wherever it is entered', async () => {
  const cache = createCache()
  const step = resource('step', async (n, { cache }) => {
    await Promise.resolve()
    return cache.load(step((n + 1) % 3))
  })
  const messages = await Promise.all([0, 1, 2].map((n) => messageOf(cache.load(step(n)))))
  for (const message of messages) expect(message).toMatch(/(step\(\d\) → ){3}step\(\d\)/)
})

test('two tasks may wait for the same third', async () => {
  const { cache, item, requests } = setUp()
  const side = resource('side', (_, { cache }) => cache.load(item(1)))
  const top = resource('top', async (_, { cache }) =>
    Ok(await Promise.all([cache.load(side(1)), cache.load(side(2))])),
  )
  const loading = cache.load(top())
  await requests[0].ok('Ada')
  expect(await loading).toEqual(Ok([Ok('Ada'), Ok('Ada')]))
})

test('a task may start, without waiting for it, a load that waits for the task', async () => {
  const { cache, item, requests } = setUp()
  const comments = resource('comments', (_, { cache }) => cache.load(article()))
  const article = resource('article', (_, { cache }) => {
    cache.load(comments())
    return cache.load(item(1))
  })
  cache.load(article())
  await wait()
  await requests[0].ok('Ada')
  expect(cache.peek(comments()).val).toBe('Ada')
})
