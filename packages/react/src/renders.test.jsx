import { createCache, dehydrate, hydrate, Ok } from '@upshot/core'
import {
  CacheProvider,
  Match,
  useAction,
  useAsyncResult,
  useCache,
  useResource,
} from '@upshot/react'
import { useEffect, useLayoutEffect, useState } from 'react'
import { describe, expect, test } from 'vitest'
import { mount, readers, userOf } from './fixtures/kit.jsx'
import { fakeApi, fakeResource, label, sandbox, settle, track, wait } from './fixtures/support.js'

sandbox()

const texts = (renders) => renders.map(({ text }) => text)

describe.each(readers)('%s', (_, setUp) => {
  test('renders once for each thing there is to show', async () => {
    const { api, User, renders } = setUp()
    await mount(<User />)
    await api.last.ok('old')
    await track(renders[0].reload)
    await track(renders[0].reload)
    await api.last.ok('new')
    expect(texts(renders)).toEqual(['Pending', 'Done(old)', 'Done(old) refreshing', 'Done(new)'])
  })

  test('renders twice for new input with keepPrevious', async () => {
    const { api, User, renders } = setUp()
    const page = await mount(<User keepPrevious />)
    await api.last.ok('one')
    renders.length = 0
    await page.show(<User id={2} keepPrevious />)
    await api.last.ok('two')
    expect(texts(renders)).toEqual(['Done(one) refreshing', 'Done(two)'])
  })

  test('keeps state and previous the same objects, so they can be deps', async () => {
    const { api, User, renders } = setUp()
    const page = await mount(<User />)
    await api.last.ok({ name: 'Ada' })
    const before = renders.at(-1)
    await page.show(<User />)
    await track(before.reload)
    expect(renders.at(-1).state).toBe(before.state)
    expect(renders.at(-1).previous).toBe(before.previous)
  })

  test.each([useEffect, useLayoutEffect])(
    'answers a reload from an effect that runs before its own (%#)',
    async (useSomeEffect) => {
      const { api, User, renders } = setUp()
      const outcomes = []
      function Eager() {
        useSomeEffect(() => void renders[0].reload().then((got) => outcomes.push(got)), [])
      }
      await mount(<Pair first={<Eager />} second={<User />} />)
      await api.last.ok('Ada')
      expect([outcomes, api.aborted]).toEqual([[Ok('Ada')], [false]])
    },
  )

  test('answers a reload from an effect that runs with new input for that input', async () => {
    const { api, User, renders } = setUp()
    const outcomes = []
    function Eager({ id }) {
      useLayoutEffect(() => {
        if (id === 2) renders[0].reload().then((got) => outcomes.push(got))
      }, [id])
    }
    const both = (id) => <Pair first={<Eager id={id} />} second={<User id={id} />} />
    const page = await mount(both(1))
    await api.last.ok('one')
    await page.show(both(2))
    await api.last.ok('two')
    expect([outcomes, page.text]).toEqual([[Ok('two')], 'Done(two)'])
  })
})

const Pair = ({ first, second }) => (
  <>
    {first}
    {second}
  </>
)

test('useAsyncResult takes a task that sets state as it starts', async () => {
  function Counted() {
    const [runs, setRuns] = useState(0)
    const [state] = useAsyncResult(() => Ok(setRuns((count) => count + 1)), [])
    return `${state._state} ${runs}`
  }
  expect((await mount(<Counted />, { strict: true })).text).toBe('Done 1')
})

test('useAction renders once for Pending and once for the outcome of many calls', async () => {
  const api = fakeApi()
  const { User, renders } = userOf(function useSave() {
    return useAction(api.task)
  })
  await mount(<User />)
  for (const input of [1, 2, 3]) await track(() => renders[0].run(input))
  for (const call of api.calls) await call.ok(call.input)
  expect(texts(renders)).toEqual(['Idle', 'Pending', 'Done(3)'])
})

test('useAction shows a call that an effect makes at mount', async () => {
  const api = fakeApi()
  function Visit() {
    const [state, { run }] = useAction(api.task, { concurrency: 'single' })
    useLayoutEffect(() => void run(), [run])
    return label(state)
  }
  const page = await mount(<Visit />, { strict: true })
  expect(page.text).toBe('Pending')
  await api.last.ok('counted')
  expect([page.text, api.calls.length]).toEqual(['Done(counted)', 1])
})

describe('useResource', () => {
  function setUp(options) {
    const [item, api] = fakeResource(options)
    const useItem = (id, options) => useResource(item(id), options)
    return { item, api, ...userOf(useItem) }
  }

  test('renders a fresh value once, and not again for a set of the same', async () => {
    const { item, User, renders } = setUp({ freshFor: Infinity })
    const cache = createCache()
    cache.set(item(1), 'Ada')
    await mount(<User />, { cache })
    await settle(() => cache.set(item(1), 'Ada'))
    expect(texts(renders)).toEqual(['Done(Ada)'])
  })

  test('misses no change between its render and its subscription', async () => {
    const { item, api, User } = setUp({ freshFor: Infinity })
    const cache = createCache()
    const Seed = () => useLayoutEffect(() => cache.set(item(1), 'seeded'), [])
    const page = await mount(<Pair first={<User />} second={<Seed />} />, { cache })
    expect([page.text, api.calls]).toEqual(['Done(seeded)', []])
  })

  test('takes data that a later page hydrates while it renders, with no warning', async () => {
    const { item, api, User } = setUp({ freshFor: Infinity })
    const page = await mount(<Pair first={<User />} />)
    await api.last.ok('older')
    await wait(1)
    const server = createCache()
    server.set(item(1), 'Ada')
    function Hydrated({ data }) {
      hydrate(useCache(), data)
      return <User />
    }
    await page.show(<Pair first={<User />} second={<Hydrated data={dehydrate(server)} />} />)
    expect(page.text).toBe('Done(Ada)Done(Ada)')
  })

  test.each(['ok', 'err'])(
    'comes to rest when each branch reads the same query: %s',
    async (end) => {
      const { item, api, User } = setUp()
      const Page = () => <Match value={useResource(item(1))[0]} Pending="" _otherwise={<User />} />
      await mount(<Page />)
      for (let index = 0; index < Math.min(api.calls.length, 10); index++) {
        await api.calls[index][end](index)
      }
      expect(api.calls).toHaveLength(2)
    },
  )

  test('moves to the cache that its provider changes to, and keeps nothing', async () => {
    const { api, User } = setUp()
    const withNewCache = () => (
      <CacheProvider cache={createCache()}>
        <User keepPrevious />
      </CacheProvider>
    )
    const page = await mount(withNewCache())
    await api.last.ok('Ada')
    await page.show(withNewCache())
    expect(page.text).toBe('Pending')
    await api.last.ok('Bob')
    expect(page.text).toBe('Done(Bob)')
  })
})

test.each([undefined, {}, createCache])('CacheProvider refuses %o as a cache', async (cache) => {
  const { caught } = await mount(<CacheProvider cache={cache} />)
  expect(caught.map(String)).toEqual([expect.stringMatching(/TypeError.*createCache/)])
})
