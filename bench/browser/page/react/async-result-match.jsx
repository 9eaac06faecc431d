import { Ok } from '@upshot/core'
import { Match, useAsyncResult } from '@upshot/react'
import { fetchUser } from '../api.js'
import { render } from './shared.jsx'

function Row({ id }) {
  const [user] = useAsyncResult(({ signal }) => fetchUser(id, signal).then(Ok), [id])
  return (
    <p>
      <Match value={user} Pending="Loading" Failed="Failed" Done={({ val }) => val.name} />
    </p>
  )
}

export const show = (target, groups) => render(target, groups, Row)
