import { useResource } from '@upshot/react'
import { userById } from '../user.js'
import { showing } from './shared.upshot.jsx'

function Row({ id }) {
  const [user] = useResource(userById(id))
  return <p>{user.isDone() ? user.val.name : user.isFailed() ? 'Failed' : 'Loading'}</p>
}

export const show = showing(Row)
