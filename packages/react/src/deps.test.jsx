import { Ok } from '@upshot/core'
import { useAsyncResult, useLoading } from '@upshot/react'
import { useEffect, useMemo, useState } from 'react'
import { describe, expect, test } from 'vitest'
import { mount } from './fixtures/kit.jsx'
import { fakeApi, label, sandbox, settle, wait } from './fixtures/support.js'

/* eslint-disable react-hooks/exhaustive-deps -- wrong deps are the subject here */

sandbox()

/** Answers each request as it comes, until there is no new one or there have been twenty. */
async function answerAll(api, end = 'ok') {
  for (let index = 0; index < Math.min(api.calls.length, 20); index++) {
    await api.calls[index][end](index)
    await wait(100)
  }
}

describe.each([{ strict: false }, { strict: true }])('with %o', (mode) => {
  describe('deps that are new on every render', () => {
    test.each([
      ['an object', () => ({ page: 1 })],
      ['an array', () => []],
      ['a function', () => () => {}],
      ['a Date', () => new Date()],
      ['a random number', Math.random],
    ])('are named in an error after a few requests: %s', async (_, make) => {
      const api = fakeApi()
      const List = () => label(useAsyncResult((run) => api.task(1, run), ['stable', make()])[0])
      const page = await mount(<List />, mode)
      await answerAll(api)
      expect(page.caught.map(String)).toEqual([expect.stringContaining('deps[1]')])
      expect(api.calls.length).toBeLessThan(10)
    })

    test.each([
      ['failures', 'err', {}],
      ['keepPrevious', 'ok', { keepPrevious: true }],
      ['debounce', 'ok', { debounce: 50 }],
    ])('are caught with %s too', async (_, end, options) => {
      const api = fakeApi()
      const List = () => label(useAsyncResult((run) => api.task(1, run), [{}], options)[0])
      const page = await mount(<List />, mode)
      await answerAll(api, end)
      expect(page.caught.map(String)).toEqual([expect.stringContaining('deps[0]')])
    })

    test('are caught when the dep is a promise made in the render', async () => {
      let made = 0
      const ask = () => (++made < 100 ? Promise.resolve('Ada') : new Promise(() => {}))
      const User = () => label(useLoading(ask())[0])
      const page = await mount(<User />, mode)
      expect(page.caught.map(String)).toEqual([expect.stringContaining('promise')])
    })

    test('do no harm while there is no task', async () => {
      const List = () => label(useAsyncResult(null, [{}])[0])
      const page = await mount(<List />, mode)
      for (let round = 0; round < 20; round++) await page.show(<List />)
      expect(page.text).toBe('Idle')
    })
  })

  describe('deps that only change often', () => {
    test('may change in the very batch of each answer, as a memoized object', async () => {
      const api = fakeApi()
      function List({ page }) {
        const filter = useMemo(() => ({ page }), [page])
        return label(useAsyncResult((run) => api.task(filter, run), [filter])[0])
      }
      let setPage
      function Page() {
        const [page, set] = useState(0)
        setPage = set
        return <List page={page} />
      }
      const page = await mount(<Page />, mode)
      for (let next = 1; next <= 30; next++) {
        await settle(() => {
          api.last.resolve(Ok(next))
          setTimeout(() => setPage(next))
        })
      }
      await api.last.ok('last')
      expect([page.text, api.calls.length]).toEqual(['Done(last)', 31])
    })

    test('may be moved on by each answer, as in a walk through pages', async () => {
      function Walk() {
        const [cursor, setCursor] = useState({ page: 0 })
        const [state] = useLoading(async () => cursor.page, [cursor])
        useEffect(() => {
          if (state.isDone() && state.val < 30) setCursor({ page: state.val + 1 })
        }, [state])
        return label(state)
      }
      expect((await mount(<Walk />, mode)).text).toBe('Done(30)')
    })

    test('may be the value of another load', async () => {
      const [users, posts] = [fakeApi(), fakeApi()]
      function Posts() {
        const [user] = useAsyncResult((run) => users.task(1, run), [], { refreshEvery: 10 })
        const task = user.isDone() ? (run) => posts.task(user.val.id, run) : null
        return label(useAsyncResult(task, [user])[0])
      }
      const page = await mount(<Posts />, mode)
      expect(page.text).toBe('Idle')
      for (let id = 1; id <= 20; id++) {
        await settle(() => {
          posts.last?.resolve(Ok('older'))
          users.last.resolve(Ok({ id }))
        })
        await wait(10)
      }
      await posts.last.ok('posts')
      expect([page.text, posts.calls.length]).toEqual(['Done(posts)', 20])
    })

    test('may change in number', async () => {
      const api = fakeApi()
      const List = ({ ids }) => label(useAsyncResult((run) => api.task(ids, run), ids)[0])
      const page = await mount(<List ids={[1]} />, mode)
      await page.show(<List ids={[1, 2]} />)
      await page.show(<List ids={[1]} />)
      expect(api.inputs).toEqual([[1], [1, 2], [1]])
    })
  })
})

test.each([
  ['a task without deps', [Ok]],
  ['a task with options in place of deps', [Ok, { retry: 1 }]],
  ['a promise with deps', [Promise.resolve(Ok()), []]],
])('refuses %s', async (_, args) => {
  const User = () => label(useAsyncResult(...args)[0])
  const { caught } = await mount(<User />)
  expect(caught).toEqual([expect.any(TypeError)])
  expect(caught[0].message).toContain('deps')
})
