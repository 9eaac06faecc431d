import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { createCache, dehydrate, hydrate, Ok, resource, setHost } from '@upshot/core'
import { CacheProvider, useAsyncResult, useResource, useSuspenseResource } from '@upshot/react'
import { createElement as h } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, onTestFinished, test, vi } from 'vitest'

test.each([
  ['a window', 'globalThis.window = globalThis'],
  ['a whole page', 'Object.assign(globalThis, { window: globalThis, document: {} })'],
])('a process that has %s as a shim exits after a load', async (_, shim) => {
  const script = `${shim}
    const { createCache, Ok, resource } = await import('@upshot/core')
    console.log(String(await createCache().load(resource('item', Ok)(1))))`
  // A process that waits for its eviction is killed here, well before those five minutes.
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', script],
    { cwd: import.meta.dirname, timeout: 60_000 },
  )
  expect(stdout.trim()).toBe('Ok(1)')
})

test('a process that says it is no server evicts', () => {
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  onTestFinished(setHost({ isServer: () => false }))
  const [cache, item] = [createCache(), resource('item', Ok, { keepFor: 10 })]
  cache.set(item(1), 'one')
  vi.advanceTimersByTime(10)
  expect(cache.entries(item)).toEqual([])
})

test('a server renders hydrated and initial values without reading the clock', () => {
  const [source, item] = [createCache(), resource('item', Ok)]
  source.set(item(1), 'hydrated')
  const data = dehydrate(source)
  const now = vi.spyOn(Date, 'now')
  onTestFinished(() => now.mockRestore())

  const cache = createCache()
  hydrate(cache, data)
  const Page = () =>
    [
      useResource(item(1)),
      useSuspenseResource(item(1)),
      useResource(item(2), { initial: 'seeded' }),
      useAsyncResult(() => Ok(''), [], { initial: 'own' }),
    ]
      .map(([state]) => state.val)
      .join()
  expect(renderToString(h(CacheProvider, { cache }, h(Page)))).toBe('hydrated,hydrated,seeded,own')
  expect(now).not.toHaveBeenCalled()
})
