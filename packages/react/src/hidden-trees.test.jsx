import { useAction, useResource } from '@upshot/react'
import { Activity } from 'react'
import { describe, expect, test } from 'vitest'
import { Blocked, gate, mount, readers, userOf } from './fixtures/kit.jsx'
import { fakeApi, fakeResource, sandbox, track, wait } from './fixtures/support.js'

sandbox()

const shown = (children) => <Activity mode="visible">{children}</Activity>
const hidden = (children) => <Activity mode="hidden">{children}</Activity>

describe.each([{ strict: false }, { strict: true }])('with %o', (mode) => {
  describe.each(readers)('%s', (_, setUp) => {
    test('starts nothing in a hidden Activity, and loads when it is shown', async () => {
      const { api, User } = setUp()
      const page = await mount(hidden(<User />), mode)
      expect(api.calls).toEqual([])
      await page.show(shown(<User />))
      await api.last.ok('Ada')
      expect([page.text, api.aborted]).toEqual(['Done(Ada)', [false]])
    })

    test('aborts on hiding, and asks again on showing, with no render from above', async () => {
      const { api, User } = setUp()
      const user = <User />
      const page = await mount(shown(user), mode)
      await page.show(hidden(user))
      await api.last.ok('late')
      await page.show(shown(user))
      await api.last.ok('Ada')
      expect([page.text, api.aborted]).toEqual(['Done(Ada)', [true, false]])
    })

    test('asks only for the last input it had while hidden, and never shows the old', async () => {
      const { api, User, renders } = setUp()
      const page = await mount(shown(<User />), mode)
      await api.last.ok('one')
      renders.length = 0
      for (const id of [2, 3]) await page.show(hidden(<User id={id} />))
      await page.show(shown(<User id={3} />))
      expect(api.inputs).toEqual([1, 3])
      expect(new Set(renders.map(({ text }) => text))).toEqual(new Set(['Pending']))
    })

    test.each([
      ['debounce', { debounce: 50 }, () => {}],
      ['back-off', { retry: 1 }, (api) => api.last.err('busy')],
    ])('is not stuck after being hidden during a %s', async (_, options, interrupt) => {
      const { api, User } = setUp()
      const page = await mount(shown(<User {...options} />), mode)
      const user = <User id={2} {...options} />
      await page.show(shown(user))
      await interrupt(api)
      await page.show(hidden(user))
      await wait(1000)
      await page.show(shown(user))
      await wait(50)
      await api.last.ok('two')
      expect([page.text, api.last.input]).toEqual(['Done(two)', 2])
    })

    test('takes up a refresh that hiding cut short', async () => {
      const { api, User, renders } = setUp()
      const user = <User />
      const page = await mount(shown(user), mode)
      await api.last.ok('old')
      const reload = await track(renders.at(-1).reload)
      await page.show(hidden(user))
      expect(reload.value.isErr()).toBe(true)
      await page.show(shown(user))
      await api.last.ok('new')
      expect(page.text).toBe('Done(new)')
    })

    test('polls only while shown', async () => {
      const { api, User } = setUp()
      const user = <User refreshEvery={100} />
      const page = await mount(shown(user), mode)
      await api.last.ok('old')
      await page.show(hidden(user))
      await wait(1000)
      expect(api.calls).toHaveLength(1)
      await page.show(shown(user))
      await wait(100)
      expect(api.calls).toHaveLength(2)
    })

    test('starts nothing beside a sibling that suspends at mount', async () => {
      const { api, User } = setUp()
      const [promise, open] = gate()
      const page = await mount([<User key="user" />, <Blocked key="other" on={promise} />], mode)
      expect([page.text, api.calls]).toEqual(['fallback', []])
      await open()
      await api.last.ok('Ada')
      expect([page.text, api.aborted]).toEqual(['Done(Ada)', [false]])
    })

    test('shows an answer that came while Suspense hid it', async () => {
      const { api, User } = setUp()
      const [promise, open] = gate()
      const user = <User key="user" />
      const page = await mount([user], mode)
      await page.show([user, <Blocked key="other" on={promise} />])
      await api.last.ok('Ada')
      expect(page.text).toBe('fallback')
      await open()
      expect([page.text, api.calls.length]).toEqual(['Done(Ada)', 1])
    })
  })

  test('useAsyncResult keeps its outcome across hiding, with no new request', async () => {
    const { api, User } = readers[0][1]()
    const page = await mount(shown(<User />), mode)
    await api.last.ok('Ada')
    await page.show(hidden(<User />))
    await page.show(shown(<User />))
    expect([page.text, api.calls.length]).toEqual(['Done(Ada)', 1])
  })

  test.each([
    ['evicted', () => wait(300_000)],
    ['cleared', (cache) => cache.clear()],
  ])('useResource rejoins an entry that was %s while it was hidden', async (_, remove) => {
    const [item, api] = fakeResource({ freshFor: Infinity })
    const { User } = userOf(function useItem(id, options) {
      return useResource(item(id), options)
    })
    const user = <User />
    const page = await mount(shown(user), mode)
    await api.last.ok('old')
    await page.show(hidden(user))
    await remove(page.cache)
    await page.show(shown(user))
    expect(page.text).toBe('Pending')
    await api.last.ok('new')
    expect([page.text, page.cache.peek(item(1)).val]).toEqual(['Done(new)', 'new'])
  })

  test('useAction shows the outcome of a call that ended while it was hidden', async () => {
    const api = fakeApi()
    const { User, renders } = userOf(function useSave() {
      return useAction(api.task)
    })
    const user = <User />
    const page = await mount(shown(user), mode)
    await track(renders.at(-1).run)
    await page.show(hidden(user))
    await api.last.ok('saved')
    await page.show(shown(user))
    expect([page.text, api.aborted]).toEqual(['Done(saved)', [false]])
  })
})
