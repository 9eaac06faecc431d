import { Some } from '@upshot/core'
import { useAsyncResult, useResource, useSuspenseResource } from '@upshot/react'
import { memo, useState } from 'react'
import { describe, expect, test } from 'vitest'
import { mount } from './fixtures/kit.jsx'
import { fakeApi, fakeResource, sandbox, settle, track, wait } from './fixtures/support.js'

sandbox()

const shared = (useHook) => {
  const [item, api] = fakeResource()
  return [api, () => useHook(item(1), { keepOnFailure: true })]
}

const hooks = Object.entries({
  useAsyncResult: (api = fakeApi()) => [
    api,
    function useUser() {
      return useAsyncResult((run) => api.task(1, run), [], { keepOnFailure: true })
    },
  ],
  useResource: () => shared(useResource),
  useSuspenseResource: () => shared(useSuspenseResource),
})

const ada = () => ({ name: 'Ada', tags: ['a'], born: new Date(1) })

describe.each(hooks)('%s', (_, setUp) => {
  /** A loaded component that renders `view(controls)`. `renders` holds each one's controls. */
  async function loaded(view = () => null) {
    const [api, useUser] = setUp()
    const renders = []
    function User() {
      const [state, controls] = useUser()
      renders.push(controls)
      return [state.val?.name, view(controls)]
    }
    const page = await mount(<User />)
    await api.last.ok(ada())
    renders.splice(0, renders.length - 1)
    return { api, page, renders, reload: () => track(renders[0].reload) }
  }

  test('does not render for a refresh that brings equal content, or that fails', async () => {
    const { api, page, renders, reload } = await loaded()
    for (const end of ['ok', 'err']) {
      await reload()
      await wait(10)
      await api.last[end](ada())
    }
    expect(renders).toHaveLength(1)
    await reload()
    await api.last.ok({ ...ada(), name: 'Bob' })
    expect([page.text, renders.length]).toEqual(['Bob', 2])
  })

  test.each([
    ['refreshing', 'ok', 3],
    ['updatedAt', 'ok', 2],
    ['updatedAt', 'err', 1],
    ['failure', 'ok', 1],
    ['failure', 'err', 2],
    ['previous', 'ok', 1],
  ])('having read %s, renders for a refresh that ends in %s: %d', async (name, end, count) => {
    const { api, renders, reload } = await loaded((controls) => void controls[name])
    await reload()
    await wait(10)
    await api.last[end](ada())
    // A memoizing compiler goes by identity, so a change that was read needs a new object.
    expect(new Set(renders).size).toBe(count)
    expect(renders).toHaveLength(count)
  })

  test('gives an event handler a control that no render has read, as it is now', async () => {
    const seen = []
    const { api, page, reload } = await loaded((controls) => (
      <button key="button" onClick={() => seen.push([controls.refreshing, controls.failure])} />
    ))
    await reload()
    await page.click()
    await api.last.err('down')
    await page.click()
    expect(seen.map(([refreshing]) => refreshing)).toEqual([true, false])
    expect(seen[1][1]).toEqual(Some('down'))
  })

  test('keeps a memoized child right that reads a control only later', async () => {
    const Details = memo(function Details({ controls }) {
      const [isOpen, setOpen] = useState(false)
      return <button onClick={() => setOpen(true)}>{isOpen && ` ${controls.refreshing}`}</button>
    })
    const { api, page, reload } = await loaded((controls) => (
      <Details key="details" controls={controls} />
    ))
    await reload()
    await page.click()
    expect(page.text).toBe('Ada true')
    await api.last.ok(ada())
    expect(page.text).toBe('Ada false')
  })
})

test('useAsyncResult renders for a value that its task has changed in place', async () => {
  const [api, list] = [fakeApi(), []]
  let reload
  function List() {
    const [state, controls] = useAsyncResult((run) => api.task(1, run), [])
    reload = controls.reload
    return `${state.val?.list.length}`
  }
  const page = await mount(<List />)
  await api.last.ok({ list })
  await settle(reload)
  list.push(1)
  await api.last.ok({ list })
  expect(page.text).toBe('1')
})
