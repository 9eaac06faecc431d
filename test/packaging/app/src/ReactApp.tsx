import { Match, useAsyncResult, useResource } from '@upshot/react'
import { useState } from 'react'
import { counter, nameOf } from './api.js'

export function ReactApp() {
  const [id, setId] = useState('ada')
  const [name] = useAsyncResult(({ signal }) => nameOf(id, signal), [id])
  const [count, { reload }] = useResource(counter())
  return (
    <>
      <input id="react-id" value={id} onChange={(event) => setId(event.target.value)} />
      <p id="react-name">
        <Match
          value={name}
          Pending="Loading"
          Failed={({ val }) => `Failed: ${val}`}
          Done={({ val }) => val.toUpperCase()}
        />
      </p>
      <button id="react-count" onClick={reload}>
        {count.unwrapOr(0)}
      </button>
    </>
  )
}

// @ts-expect-error the types arrived whole: were they `any`, this would compile
export const wrong = () => <Match value={counter()} Done="" />
