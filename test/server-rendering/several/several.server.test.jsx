import { createCache, Err, Ok, resource } from '@upshot/core'
import { CacheProvider, useResources, useSuspenseResources } from '@upshot/react'
import { Suspense } from 'react'
import { renderToString } from 'react-dom/server'
import { prerender } from 'react-dom/static'
import { render } from 'svelte/server'
import { expect, test, vi } from 'vitest'
import { label } from '../../conformance/support/label.js'
import SvelteUsers from './Users.svelte'

const Users = ({ queries }) => <p>{label(useResources(queries)[0])}</p>
const Suspended = ({ queries }) => <p>{label(useSuspenseResources(queries)[0])}</p>

const renderers = Object.entries({
  React: ({ cache, queries }) =>
    renderToString(
      <CacheProvider cache={cache}>
        <Users queries={queries} />
      </CacheProvider>,
    ),
  Svelte: (props) => render(SvelteUsers, { props }).body,
})

test.each(renderers)(
  '%s shows what was loaded, but no throw, and starts nothing',
  async (_, show) => {
    const task = vi.fn(async (id) => [Ok('Ada'), Err('gone')][id] ?? Promise.reject('password'))
    const user = resource('user', task)
    const cache = createCache()
    await Promise.all([0, 1, 2].map((id) => cache.load(user(id))))
    const html = show({ cache, queries: [...[0, 1, 2, 3].map(user), null] })
    expect(html).toContain('[Done(Ada), Failed(gone), Pending, Pending, Idle]')
    expect(task).toHaveBeenCalledTimes(3)
  },
)

test('useSuspenseResources loads side by side on a server', async () => {
  const answers = []
  const user = resource('user', (id) => new Promise((done) => answers.push(() => done(Ok(id)))))
  const rendered = prerender(
    <CacheProvider cache={createCache()}>
      <Suspense>
        <Suspended queries={[user(1), user(2)]} />
      </Suspense>
    </CacheProvider>,
  )
  await vi.waitUntil(() => answers.length === 2, { timeout: 4000 })
  for (const answer of answers) answer()
  expect(await new Response((await rendered).prelude).text()).toContain('[Ok(1), Ok(2)]')
  expect(answers).toHaveLength(2)
})

test('useSuspenseResources asks for a provider on a server', () => {
  expect(() => renderToString(<Suspended queries={[]} />)).toThrow(
    'useSuspenseResources needs a <CacheProvider> on a server',
  )
})
