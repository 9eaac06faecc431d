// React with no window, in a process that looks like a server's and is not one.
import { PassThrough } from 'node:stream'
import { createCache, Ok, resource } from '@upshot/core'
import { CacheProvider, useCache, useResource, useSuspenseResource } from '@upshot/react'
import { render, Text } from 'ink'
import { createElement as h, Suspense } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, onTestFinished, test, vi } from 'vitest'

const eventually = (check) => vi.waitFor(check, { timeout: 20_000 })

function run(element) {
  const stdout = new PassThrough({ encoding: 'utf8' })
  let frame = ''
  stdout.on('data', (text) => (frame = text.trim() || frame))
  const app = render(element, { stdout, debug: true, patchConsole: false, concurrent: true })
  onTestFinished(() => app.unmount())
  return { unmount: app.unmount, shows: (text) => eventually(() => expect(frame).toBe(text)) }
}

test('Ink makes one request with no provider, and a server render never sees its value', async () => {
  const task = vi.fn(async () => Ok('Ada'))
  const user = resource('user', task)
  let cache
  const useName = () => useResource(user())[0].unwrapOr('…')
  function User() {
    cache = useCache()
    return h(Text, null, useName())
  }
  await run(h(User)).shows('Ada')
  expect([task.mock.calls.length, cache.peek(user()).val]).toEqual([1, 'Ada'])

  const Page = () => `${useName()} ${useCache() === cache}`
  expect(renderToString(h(Page))).toBe('… false')
})

test('Ink suspends, and gets what a task threw as an Err', async () => {
  const broken = resource('broken', () => Promise.reject(new Error('down')))
  const Status = () => h(Text, null, useSuspenseResource(broken())[0].val.message)
  await run(h(Suspense, { fallback: null }, h(Status))).shows('down')
})

test('a cache that Ink has mounted on evicts', async () => {
  const [cache, item] = [createCache(), resource('item', Ok, { keepFor: 10 })]
  const Item = () => h(Text, null, useResource(item('one'))[0].val)
  const app = run(h(CacheProvider, { cache }, h(Item)))
  await app.shows('one')
  app.unmount()
  await eventually(() => expect(cache.entries(item)).toEqual([]))
})
