import { useResources } from '@upshot/react'
import { cache, userById } from '../user.js'
import { inGroups, renderOne } from './shared.jsx'
import { provide } from './shared.upshot.jsx'

function List({ groups }) {
  const [users] = useResources(groups.flat().map((id) => userById(id)))
  return inGroups(groups, (id) => {
    const user = users[id]
    return <p key={id}>{user.isDone() ? user.val.name : user.isFailed() ? 'Failed' : 'Loading'}</p>
  })
}

export const show = (target, groups) => ({
  ...renderOne(target, provide(<List groups={groups} />)),
  clear: cache.clear,
})
