// What eslint-plugin-react-hooks says of our hooks, with its recommended rules and `additionalHooks`.
import { beforeAll, expect, it } from 'vitest'

const accepted = {
  'complete deps': 'useAsyncResult(({ signal }) => api.user(id, signal), [id])',
  'an async task': 'useLoading(async () => api.user(id), [id])',
  'options, which are no deps': 'useLoading(() => api.user(id), [id], { timeout: page })',
  'an imported task': 'useAsyncResult(loadAll, [])',
  'a promise': 'useLoading(promise)',
  'a task that may be missing, through useMemo': `
    const task = useMemo(() => (id ? () => api.user(id) : null), [id])
    useAsyncResult(task, [task])`,
  'an action, which has no deps': 'useAction(() => api.user(id))',
  'hydrating in a render': 'hydrate(useCache(), page)',
  'hooks in a named branch': `
    return <Match value={id} _otherwise={function Rest() { return useState(0)[0] }} />`,
}

const reported = {
  'a missing dep of useAsyncResult': [
    'useAsyncResult(() => api.user(id, page), [id])',
    "useAsyncResult has a missing dependency: 'page'",
  ],
  'a missing dep of useLoading': [
    'useLoading(async () => api.user(id), [])',
    "useLoading has a missing dependency: 'id'",
  ],
  'a dep that is new on every render': [
    'const filter = { page }; useLoading(() => api.users(filter), [filter])',
    'change on every render',
  ],
  'a task written as a condition, which it cannot read': [
    'useAsyncResult(id ? () => api.user(id) : null, [id])',
    'dependencies are unknown',
  ],
  'a promise with options, which it takes for deps': [
    'useLoading(promise, { timeout: 100 })',
    'dependencies are unknown',
  ],
  'hooks in an unnamed branch': [
    'return <Match value={id} _otherwise={() => useState(0)[0]} />',
    'cannot be called inside a callback',
  ],
}

const component = (body) => `
  import { hydrate } from '@upshot/core'
  import { Match, useAction, useAsyncResult, useCache, useLoading } from '@upshot/react'
  import { useMemo, useState } from 'react'
  import { api, loadAll } from './api'
  export function Page({ id, page, promise }) { ${body} }`

/** Tests the rules in an app that has ESLint and the plugin installed. */
export function testLintRules(app) {
  const bodies = [...Object.values(accepted), ...Object.values(reported).map(([body]) => body)]
  const fileOf = (body) => `case-${bodies.indexOf(body)}.jsx`
  let results

  beforeAll(async () => {
    for (const body of bodies) app.write(fileOf(body), component(body))
    const flags = ['--config', 'lint.config.js', '--format', 'json']
    results = JSON.parse((await app.attempt('eslint', ...flags, ...bodies.map(fileOf))).output)
  })

  const messagesFor = (body) =>
    results
      .find(({ filePath }) => filePath === app.path(fileOf(body)))
      .messages.map(({ message }) => message)

  it.each(Object.entries(accepted))('accept %s', (_, body) => {
    expect(messagesFor(body)).toEqual([])
  })

  it.each(Object.entries(reported))('report %s', (_, [body, message]) => {
    expect(messagesFor(body)).toEqual([expect.stringContaining(message)])
  })
}
