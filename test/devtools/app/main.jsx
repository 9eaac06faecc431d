// A React app whose server is the test: `app.answer` settles its requests by hand.
import * as upshot from '@upshot/core'
import { mountDevtools } from '@upshot/devtools'
import * as hooks from '@upshot/react'
import { createRoot } from 'react-dom/client'

const { createCache, Err, Ok, patch, resource } = upshot

const cache = createCache()
const requests = []
const task = (input) => new Promise((resolve) => requests.push({ input, resolve }))
const user = resource('user', task, { freshFor: 60_000 })

function Shown({ id, state }) {
  const text = state.val instanceof Error ? state.val.message : JSON.stringify(state.val)
  return <p id={id}>{`${state._state} ${text ?? ''}`.trim()}</p>
}

function User({ id, options }) {
  const [state] = hooks.useResource(user(id), options)
  return <Shown id="user" state={state} />
}

function Search({ words }) {
  const [state] = hooks.useAsyncResult(() => task(words), [words], { name: 'search' })
  return <Shown id="search" state={state} />
}

function Rename({ id }) {
  const [, { run }] = hooks.useAction(task, {
    name: 'rename',
    optimistic: (name) => [patch(user(id), (old) => ({ ...old, name }))],
  })
  return <button onClick={() => run('Augusta')}>Rename</button>
}

const root = createRoot(document.querySelector('main'))

globalThis.app = {
  ...{ upshot, cache, user, requests, mountDevtools },
  unmountDevtools: mountDevtools({ cache }),
  show: ({ id, options, words }) =>
    root.render(
      <hooks.CacheProvider cache={cache}>
        <h1>App</h1>
        {id && <User id={id} options={options} />}
        {id && <Rename id={id} />}
        {words && <Search words={words} />}
      </hooks.CacheProvider>,
    ),
  /** Answers every request that is open. */
  answer(tag, val) {
    for (const { resolve } of requests.splice(0)) resolve(tag === 'Ok' ? Ok(val) : Err(val))
  },
}
globalThis.app.show({})
