import { createCache, dehydrate, hydrate, resource } from '@upshot/core'
import { useResource, useSuspenseResource, useSuspenseResources } from '@upshot/react'
import { Suspense, useTransition } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import { describe, expect, test, vi } from 'vitest'
import { fakeList } from '../../../test/conformance/support/lists.js'
import { fakeLive } from '../../../test/conformance/support/streams.js'
import { Blocked, gate, mount } from './fixtures/kit.jsx'
import { fakeResource, sandbox, settle, wait } from './fixtures/support.js'
import { useSuspensePages } from './use-suspense-pages.js'

sandbox()

const TryAgain = ({ resetErrorBoundary }) => <button onClick={resetErrorBoundary}>again</button>

const guarded = (children) => (
  <ErrorBoundary FallbackComponent={TryAgain}>
    <Suspense fallback="loading">{children}</Suspense>
  </ErrorBoundary>
)

/** Each kind of suspending reader. `useRead` gives a Result and controls, and `ok` answers. */
const kinds = Object.entries({
  query() {
    const [item, api] = fakeResource()
    const useRead = (options) => useSuspenseResource(item(1), options)
    return { query: item(1), api, useRead, ok: (text) => api.last.ok(text) }
  },
  several() {
    const [item, api] = fakeResource()
    function useRead(options) {
      const [[result], controls] = useSuspenseResources([item(1)], options)
      return [result, controls]
    }
    return { query: item(1), api, useRead, ok: (text) => api.last.ok(text) }
  },
  list() {
    const [list, api] = fakeList()
    const select = (rows) => rows[0].name
    const useRead = (options) => useSuspensePages(list(1), { select, ...options })
    return { query: list(1), api, useRead, ok: api.page }
  },
  live() {
    const [live, api] = fakeLive()
    const useRead = (options) => useSuspenseResource(live(1), options)
    return { query: live(1), api, useRead, ok: (text) => api.last.send(text) }
  },
})

describe.each([{ strict: false }, { strict: true }])('with %o', (mode) => {
  describe.each(kinds)('%s', (_, setUp) => {
    /** A page whose first request has failed, and whose boundary shows. */
    async function failed(beside) {
      const kit = setUp()
      const Page = () => kit.useRead()[0].unwrap()
      const app = (
        <>
          {guarded(<Page />)}
          {beside?.(kit)}
        </>
      )
      const page = await mount(app, mode)
      await kit.api.last.err('down')
      expect(page.text).toBe('again')
      return { ...kit, page, app }
    }

    test('asks once for each reset, and never by itself', async () => {
      const { api, page, ok } = await failed()
      for (const [index, pause] of [0, 0, 60_000].entries()) {
        await wait(pause)
        expect([page.text, api.calls.length]).toEqual(['again', index + 1])
        await page.click()
        expect([page.text, api.calls.length]).toEqual(['loading', index + 2])
        await api.last.err('down')
      }
      await page.click()
      await ok('up')
      expect(page.text).toBe('up')
    })

    test.each([
      ['a second later', () => wait(1000)],
      ['by the Back button', () => settle(() => window.dispatchEvent(new Event('popstate')))],
      ['after an invalidation', (cache) => settle(cache.invalidateAll)],
    ])('asks when the page is opened again %s', async (_, between) => {
      const { api, page, app, ok } = await failed()
      await page.show(null)
      await between(page.cache)
      await page.show(app)
      expect([page.text, api.calls.length]).toEqual(['loading', 2])
      await ok('up')
      expect(page.text).toBe('up')
    })

    test('asks at a reset though another component still reads the failure', async () => {
      const Other = ({ query }) => void useResource(query)
      const { api, page } = await failed(({ query }) => <Other query={query} />)
      await page.click()
      expect([page.text, api.calls.length]).toEqual(['loading', 2])
    })

    test('tries after a prefetch that failed', async () => {
      const { query, api, useRead, ok } = setUp()
      const cache = createCache()
      cache.load(query)
      await api.last.err('down')
      const Page = () => `${useRead()[0]}`
      const page = await mount(<Page />, { ...mode, cache })
      expect(page.text).toBe('fallback')
      await ok('up')
      expect(page.text).toBe('Ok(up)')
    })

    test('shows no fallback for a reload in a transition, in any reader', async () => {
      const { api, useRead, ok } = setUp()
      function Page() {
        const [result, { reload }] = useRead()
        const [isPending, startTransition] = useTransition()
        const retry = () => startTransition(() => void reload())
        return <button onClick={retry}>{`${result}${isPending ? '…' : ''} `}</button>
      }
      const page = await mount([<Page key="a" />, <Page key="b" />], mode)
      await api.last.err('down')
      await page.click()
      expect(page.text).toBe('Err(down)… Err(down) ')
      await api.last.err('still')
      expect(page.text).toBe('Err(still) Err(still) ')
      await page.click()
      expect(page.text).toBe('Err(still)… Err(still) ')
      await ok('up')
      expect([page.text, api.calls.length]).toEqual(['Ok(up) Ok(up) ', 3])
    })

    test('shows an updater that came during its first request, in the end', async () => {
      const { query, api, useRead, ok } = setUp()
      const Page = () => `${useRead({ freshFor: Infinity })[0]}`
      const page = await mount(<Page />, mode)
      await settle(() => page.cache.set(query, (value) => value))
      await ok('old')
      await ok('new')
      expect([page.text, api.calls.length]).toEqual(['Ok(new)', 2])
    })

    test('fails with an AbortError when it is cancelled, and stays at rest', async () => {
      const { query, api, useRead } = setUp()
      const Page = () => useRead()[0].val.cause.name
      const page = await mount(<Page />, mode)
      await settle(() => page.cache.cancel(query))
      await wait(60_000)
      expect([page.text, api.calls.length]).toEqual(['AbortError', 1])
    })
  })

  test('asks once more for each of two failures that one component reads in turn', async () => {
    const [item, api] = fakeResource()
    const Page = () => [useSuspenseResource(item(1)), useSuspenseResource(item(2))][0][0].unwrap()
    const page = await mount(guarded(<Page />), mode)
    for (let round = 0; round < 2; round++) {
      if (round) await page.click()
      await api.last.err('down')
      await wait(5000)
      await api.last.err('down')
    }
    expect([page.text, api.inputs]).toEqual(['again', [1, 2, 1, 2]])
  })

  test('does not ask again while the browser is still busy with the render', async () => {
    const whenIdle = []
    vi.stubGlobal('requestIdleCallback', (callback) => whenIdle.push(callback))
    vi.stubGlobal('cancelIdleCallback', () => {})
    const [item, api] = fakeResource()
    const [slow, finish] = gate()
    const Page = () => `${useSuspenseResource(item(1))[0]}`
    const page = await mount([<Page key="page" />, <Blocked key="slow" on={slow} />], mode)
    await api.last.err('down')
    await wait(5000)
    await finish()
    expect([page.text, api.calls.length, whenIdle.length]).toEqual(['Err(down)', 1, 1])
    whenIdle[0]()
  })

  test('keeps the previous value while it asks again for an old failure', async () => {
    const [item, api] = fakeResource()
    const Page = ({ id }) => useSuspenseResource(item(id), { keepPrevious: true })[0].unwrap()
    const page = await mount(<Page id={1} />, mode)
    await api.last.ok('one')
    page.cache.load(item(2))
    await api.last.err('down')
    await page.show(<Page id={2} />)
    expect(page.text).toBe('one')
    await api.last.ok('two')
    expect([page.text, api.inputs]).toEqual(['two', [1, 2, 2]])
  })

  test("shows a server's failure first, and asks at a reset", async () => {
    const [item, api] = fakeResource()
    const [server, cache] = [createCache(), createCache()]
    server.load(item(1))
    await api.last.err('down')
    hydrate(cache, dehydrate(server))
    const Page = () => useSuspenseResource(item(1))[0].unwrap()
    const page = await mount(guarded(<Page />), { ...mode, cache })
    expect([page.text, api.calls.length]).toEqual(['again', 1])
    await page.click()
    expect([page.text, api.calls.length]).toEqual(['loading', 2])
    await api.last.ok('up')
  })

  test("uses the reader's retry for the request that it suspends on", async () => {
    const [item, api] = fakeResource()
    const Page = () => `${useSuspenseResource(item(1), { retry: 1 })[0]}`
    const page = await mount(<Page />, mode)
    await api.last.err('busy')
    await wait(500)
    await api.last.ok('up')
    expect(page.text).toBe('Ok(up)')
  })

  test('suspends for the first page of a list, and for no other', async () => {
    const [list, api] = fakeList()
    function Page() {
      const [result, { more, loadMore }] = useSuspensePages(list(1))
      const names = result.unwrap().map(({ name }) => name)
      return <button onClick={loadMore}>{`${names} ${more._state}`}</button>
    }
    const page = await mount(<Page />, mode)
    const texts = [page.text]
    const steps = [() => api.page('a', { next: 2 }), page.click, () => api.last.err('down')]
    for (const step of [...steps, page.click, () => api.page('b')]) {
      await step()
      texts.push(page.text)
    }
    expect(texts).toEqual(['fallback', 'a More', 'a Pending', 'a Failed', 'a Pending', 'a,b End'])
  })
})

test.each([
  ['a query with no pages', (query) => useSuspensePages(query), 'has no pages'],
  ['passive', (query) => useSuspenseResource(query, { passive: true }), 'cannot be passive'],
])('refuses %s', async (_, useRead, message) => {
  const Page = () => useRead(resource('item', () => {})())
  expect((await mount(<Page />)).caught[0].message).toContain(message)
})
