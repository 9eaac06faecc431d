import { patch, type Cache, type Done } from '@upshot/core'
import { CacheProvider, Match, useAction, useAsyncResult } from '@upshot/react'
import { useResource, useSuspenseResource } from '@upshot/react'
import { StrictMode, Suspense, useState } from 'react'
import { call, motto, news } from './api'

function Greeting({ val }: Done<string>) {
  const [waves, setWaves] = useState(0)
  return <button onClick={() => setWaves(waves + 1)}>{`${val} ${waves}`}</button>
}

function User() {
  const [id, setId] = useState('1')
  const [user, { reload, refreshing }] = useAsyncResult(
    ({ signal }) => call(`users/${id}`, signal),
    [id],
  )
  return (
    <>
      <input id="id" value={id} onChange={(event) => setId(event.target.value)} />
      <p id="user">
        <Match value={user} Pending="Loading" Failed={({ val }) => `${val}!`} Done={Greeting} />
      </p>
      <button id="reload" onClick={reload}>
        {refreshing ? 'Refreshing' : 'Reload'}
      </button>
    </>
  )
}

function Motto() {
  const [text] = useResource(motto())
  const [saving, { run }] = useAction((next: string, { signal }) => call(`save/${next}`, signal), {
    optimistic: (next) => [patch(motto(), () => next)],
  })
  return (
    <>
      <p id="motto">{text.unwrapOr('Loading')}</p>
      <button id="save" onClick={() => run('Onward')}>
        {saving._state}
      </button>
    </>
  )
}

function News() {
  const [result] = useSuspenseResource(news())
  return result.match({ Ok: (text) => <b>{text}</b>, Err: (error) => <i>{`${error}!`}</i> })
}

export function App({ cache }: { cache: Cache }) {
  const [open, setOpen] = useState(false)
  return (
    <StrictMode>
      <CacheProvider cache={cache}>
        <User />
        <Motto />
        <p id="news">
          <Suspense fallback="Waiting">
            {open ? <News /> : <button onClick={() => setOpen(true)}>News</button>}
          </Suspense>
        </p>
      </CacheProvider>
    </StrictMode>
  )
}
