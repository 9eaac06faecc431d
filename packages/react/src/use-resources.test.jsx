import { render } from '@testing-library/react'
import { createCache, dehydrate, Err, hydrate, Ok, resource } from '@upshot/core'
import { CacheProvider, useResources, useSuspenseResources } from '@upshot/react'
import { startTransition, useEffect, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { describe, expect, test } from 'vitest'
import { Blocked, gate, mount } from './fixtures/kit.jsx'
import { fakeResource, label, sandbox, settle, track, wait } from './fixtures/support.js'

const { takeReports } = sandbox()

/** A component that reads an item for each of its `ids`, and keeps its renders. */
function setUp(useList, resourceOptions) {
  const [item, api] = fakeResource(resourceOptions)
  const renders = []
  function List({ ids, ...options }) {
    const [states, { reload }] = useList(ids.map(item), options)
    renders.push({ states, reload })
    return <p>{label(states)}</p>
  }
  return { item, api, renders, List }
}

describe.each([{ strict: false }, { strict: true }])('with %o', (mode) => {
  describe('useResources', () => {
    test('starts and aborts nothing for a transition that has not committed', async () => {
      const { api, List } = setUp(useResources)
      const [blocker, unblock] = gate()
      function Page() {
        const [isNext, setNext] = useState(false)
        return (
          <button onClick={() => startTransition(() => setNext(true))}>
            <List ids={isNext ? [2, 3] : [1, 2]} />
            <Blocked on={isNext && blocker} />
          </button>
        )
      }
      const page = await mount(<Page />, mode)
      await page.click()
      expect(api.aborted).toEqual([false, false])
      await api.calls[0].ok('a')
      expect(page.text).toBe('[Done(a), Pending]')
      await unblock()
      expect([page.text, api.inputs]).toEqual(['[Pending, Pending]', [1, 2, 3]])
    })

    test("takes a reload from a child's effect, before its own", async () => {
      const [item, api] = fakeResource()
      let reloaded
      function Child({ reload }) {
        useEffect(() => void reload().then((results) => (reloaded = results)), [reload])
      }
      const Parent = () => <Child reload={useResources({ one: item(1) })[1].reload} />
      await mount(<Parent />, mode)
      await api.last.ok('a')
      expect(reloaded).toEqual({ one: Ok('a') })
    })
  })

  describe('useSuspenseResources', () => {
    test.each([{}, { keepFor: 0 }])('loads all at once, each once, with %o', async (options) => {
      const { api, renders, List } = setUp(useSuspenseResources, options)
      const page = await mount(<List ids={[1, 2, 1]} />, mode)
      expect(api.inputs).toEqual([1, 2])
      await api.calls[1].err('gone')
      await wait(60_000)
      expect(page.text).toBe('fallback')
      await api.calls[0].ok('a')
      expect(renders.at(-1).states).toStrictEqual([Ok('a'), Err('gone'), Ok('a')])
      expect(api.inputs).toEqual([1, 2])
    })

    async function opened(options) {
      const kit = setUp(useSuspenseResources)
      const page = await mount(<kit.List ids={[1, 2]} {...options} />, mode)
      await kit.api.calls[0].ok('a')
      await kit.api.calls[1].ok('b')
      return { ...kit, page }
    }

    test('suspends again only for a query that has come', async () => {
      const { api, List, page } = await opened()
      await page.show(<List ids={[2, 3]} />)
      expect(page.text).toBe('fallback')
      await api.last.ok('c')
      expect([page.text, api.inputs]).toEqual(['[Ok(b), Ok(c)]', [1, 2, 3]])
    })

    test('does not suspend for a new input, with keepPrevious', async () => {
      const { api, List, page } = await opened({ keepPrevious: true })
      await page.show(<List ids={[1, 3]} keepPrevious />)
      expect(page.text).toBe('[Ok(a), Ok(b)]')
      await api.last.ok('c')
      expect(page.text).toBe('[Ok(a), Ok(c)]')
    })

    test('reloads behind, and keeps the Result of a member that has not changed', async () => {
      const { api, renders, page } = await opened()
      const { states: before, reload } = renders.at(-1)
      const reloaded = await track(reload)
      expect(page.text).toBe('[Ok(a), Ok(b)]')
      await api.calls[2].ok('a')
      await api.calls[3].ok('B')
      expect(reloaded.value).toEqual([Ok('a'), Ok('B')])
      expect(page.text).toBe('[Ok(a), Ok(B)]')
      expect(renders.at(-1).states[0]).toBe(before[0])
    })

    test('throws a throw in select to the boundary', async () => {
      const { page } = await opened({ select: (value) => value.no.such })
      expect(page.text).toBe('crashed')
      expect(page.caught[0]).toBeInstanceOf(TypeError)
    })

    test('names a falsy member', async () => {
      const Page = () => void useSuspenseResources({ me: null })
      const { caught } = await mount(<Page />, mode)
      expect(caught[0].message).toBe('useSuspenseResources: item "me" must be a query, not null.')
    })
  })
})

test('a new list takes one render, with an inline select too', async () => {
  const { item, renders, List } = setUp(useResources, { freshFor: Infinity })
  const page = await mount(null)
  for (const id of [1, 2, 3]) page.cache.set(item(id), id)
  await page.show(<List ids={[1, 2]} select={(id) => ({ id })} />)
  await page.show(<List ids={[3, 2]} select={(id) => ({ id })} />)
  expect(renders).toHaveLength(2)
  expect(renders[1].states[1]).toBe(renders[0].states[1])
})

test('a refresh with equal content renders nothing, while refreshing is not read', async () => {
  const { api, renders, List } = setUp(useResources)
  await mount(<List ids={[1]} />)
  await api.last.ok('a')
  const { reload } = renders.splice(0).at(-1)
  await settle(reload)
  await api.last.ok('a')
  expect([api.inputs, renders]).toEqual([[1, 1], []])
})

test('warns of a member whose input is new on every render', async () => {
  const answers = []
  const item = resource('item', () => new Promise((resolve) => answers.push(resolve)))
  let inputs = 0
  const Page = () => void useResources([null, item(inputs++)])
  await mount(<Page />)
  for (let i = 0; i < 6; i++) await settle(() => answers.at(-1)(Ok(i)))
  expect(takeReports()).toEqual([expect.stringMatching(/"item": the input is new on every render/)])
})

test("hydrates as the server rendered, though the browser's cache has moved on", async () => {
  const { item, api, List } = setUp(useResources, { freshFor: Infinity })
  const pageOf = (cache) => (
    <CacheProvider cache={cache}>
      <List ids={[1, 2]} />
    </CacheProvider>
  )
  const [server, browser] = [createCache(), createCache()]
  for (const id of [1, 2]) server.set(item(id), 'served')
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(pageOf(server))
  const served = container.firstChild
  hydrate(browser, dehydrate(server))
  browser.set(item(2), 'newer')
  await settle(() => render(pageOf(browser), { container, hydrate: true }))
  expect(container.firstChild).toBe(served)
  expect([served.textContent, api.calls]).toEqual(['[Done(served), Done(newer)]', []])
})
