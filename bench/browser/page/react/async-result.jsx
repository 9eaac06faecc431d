import { Ok } from '@upshot/core'
import { useAsyncResult } from '@upshot/react'
import { fetchUser } from '../api.js'
import { render } from './shared.jsx'

function Row({ id }) {
  const [user] = useAsyncResult(() => fetchUser(id).then(Ok), [id])
  return <p>{user.isDone() ? user.val.name : user.isFailed() ? 'Failed' : 'Loading'}</p>
}

export const show = (target, groups) => render(target, groups, Row)
