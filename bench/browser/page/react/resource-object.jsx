import { Ok, resource } from '@upshot/core'
import { useResource } from '@upshot/react'
import { fetchUser } from '../api.js'
import { showing } from './shared.upshot.jsx'

const member = resource('member', ({ id }) => fetchUser(id).then(Ok))

function Row({ id }) {
  const [user] = useResource(member({ team: 'core', id }))
  return <p>{user.isDone() ? user.val.name : user.isFailed() ? 'Failed' : 'Loading'}</p>
}

export const show = showing(Row)
