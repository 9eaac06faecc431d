// A change of user, where React decides when things happen: gates, transitions, Suspense and Activity.
import { liveResource, Ok, pagedResource, resource } from '@upshot/core'
import { usePages, useResource, useResources, useStream } from '@upshot/react'
import { useSuspenseResource, useSuspenseResources } from '@upshot/react'
import { Activity, memo, startTransition, Suspense, useEffect, useState } from 'react'
import { describe, expect, test } from 'vitest'
import { settle } from '../../../test/conformance/support/time.js'
import { Blocked, gate, mount } from './fixtures/kit.jsx'
import { sandbox, wait } from './fixtures/support.js'

sandbox()

const first = ([states]) => states
/** Each hook, with what defines a resource for it from a task that gives text. */
const hooks = [
  ['useResource', useResource, (task) => resource('mail', task)],
  ['useResources', (query) => first(useResources([query])), (task) => resource('mail', task)],
  ['useSuspenseResource', useSuspenseResource, (task) => resource('mail', task)],
  [
    'useSuspenseResources',
    (query) => first(useSuspenseResources([query])),
    (task) => resource('mail', task),
  ],
  [
    'usePages',
    usePages,
    (task) =>
      pagedResource(
        'mail',
        async (...args) => (await task(...args)).map((text) => ({ items: [text] })),
        { key: String },
      ),
  ],
  [
    'useStream',
    useStream,
    (task) =>
      liveResource('mail', async function* (...args) {
        yield await task(...args)
        await new Promise(() => {})
      }),
  ],
]

describe.each([{ strict: false }, { strict: true }])('with %o', (mode) => {
  describe.each(hooks)('%s', (_, useMail, define) => {
    /** Ann's mail shows. `sent` lists the client of each later request. */
    async function annsPage(render) {
      const sent = []
      const mail = define(async (_, __, user) => (sent.push(user), Ok(`mail of ${user}`)))
      const Mail = memo(function Mail({ user }) {
        return <p>{String(useMail(mail().using(user))[0].val ?? '…')}</p>
      })
      const app = { sent, mail }
      function App() {
        const [state, setState] = useState({ user: 'ann' })
        useEffect(() => void (app.set = setState), [])
        return render(state, Mail)
      }
      const page = await mount(<App />, mode)
      await wait(50)
      expect(page.text).toBe('mail of ann')
      sent.length = 0
      return Object.assign(page, app)
    }

    const gated = ({ user, blocker }, Mail) => (
      <>
        {user ? <Mail user={user} /> : 'log in'}
        <Blocked on={blocker} />
      </>
    )

    const ways = [
      ['the clear first', (clear, change) => (clear(), change())],
      ['the clear last', (clear, change) => (change(), clear())],
      ['both in a transition', (clear, change) => startTransition(() => (clear(), change()))],
    ]

    test.each(ways)(
      'sends nothing for a reader that a log-out unmounts, with %s',
      async (_, both) => {
        const page = await annsPage(gated)
        await settle(() => both(page.cache.clear, () => page.set({})))
        await wait(5000)
        expect([page.text, page.sent]).toEqual(['log in', []])
      },
    )

    test.each(ways)('asks once, with the next user’s client, with %s', async (_, both) => {
      const page = await annsPage(gated)
      await settle(() => both(page.cache.clear, () => page.set({ user: 'bob' })))
      await wait(5000)
      expect([page.text, page.sent]).toEqual(['mail of bob', ['bob']])
    })

    test('shows and sends nothing of the last user’s while a transition waits', async () => {
      const page = await annsPage(gated)
      const [blocker, unblock] = gate()
      await settle(() =>
        startTransition(() => (page.cache.clear(), page.set({ user: 'bob', blocker }))),
      )
      await wait(1000)
      expect([page.text.includes('ann'), page.sent.includes('ann')]).toEqual([false, false])
      await unblock()
      await wait(50)
      expect([page.text, page.sent]).toEqual(['mail of bob', ['bob']])
    })

    test('asks again under its own boundary, if nothing else changes', async () => {
      const page = await annsPage((state, Mail) => (
        <Suspense fallback="…">{gated(state, Mail)}</Suspense>
      ))
      await settle(page.cache.clear)
      await wait(50)
      expect([page.text, page.sent]).toEqual(['mail of ann', ['ann']])
    })

    test('never has the last user’s value painted when a hidden Activity is shown', async () => {
      const visible = () =>
        [...document.querySelectorAll('p')]
          .filter((p) => p.style.display !== 'none')
          .map((p) => p.textContent)
      const page = await annsPage(({ isHidden }, Mail) => (
        <Activity mode={isHidden ? 'hidden' : 'visible'}>
          <Mail user="ann" />
        </Activity>
      ))
      await settle(() => page.set({ isHidden: true }))
      await settle(page.cache.clear)

      globalThis.IS_REACT_ACT_ENVIRONMENT = false
      const seen = []
      // It is called once the task that has committed is over, which is when a browser could paint.
      const observer = new MutationObserver(() => seen.push(visible().join()))
      observer.observe(page.container, { attributes: true, subtree: true, childList: true })
      startTransition(() => page.set({ isHidden: false }))
      while (!seen.length) await new Promise((resolve) => setImmediate(resolve))
      observer.disconnect()
      globalThis.IS_REACT_ACT_ENVIRONMENT = true
      await wait(1000)
      expect(seen[0]).not.toContain('ann')
    })
  })
})
