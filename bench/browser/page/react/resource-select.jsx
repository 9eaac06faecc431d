import { Ok, resource } from '@upshot/core'
import { useResource } from '@upshot/react'
import { fetchUsers } from '../api.js'
import { cache } from '../user.js'
import { showing } from './shared.upshot.jsx'

export const tally = { renders: 0 }

const users = resource('users', (count) => fetchUsers(count).then(Ok))

export function show(target, groups) {
  const count = groups.flat().length
  function Row({ id }) {
    tally.renders++
    const [user] = useResource(users(count), { select: (users) => users[id] })
    return <p>{user.isDone() ? user.val.name : user.isFailed() ? 'Failed' : 'Loading'}</p>
  }
  return { ...showing(Row)(target, groups), rename: (update) => cache.set(users(count), update) }
}
