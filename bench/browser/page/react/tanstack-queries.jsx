import { useQueries } from '@tanstack/react-query'
import { fetchUser } from '../api.js'
import { inGroups, renderOne } from './shared.jsx'
import { client, provide } from './shared.tanstack.jsx'

function List({ groups }) {
  const users = useQueries({
    queries: groups.flat().map((id) => ({ queryKey: ['user', id], queryFn: () => fetchUser(id) })),
  })
  return inGroups(groups, (id) => {
    const { data, error } = users[id]
    return <p key={id}>{data ? data.name : error ? 'Failed' : 'Loading'}</p>
  })
}

export const show = (target, groups) => ({
  ...renderOne(target, provide(<List groups={groups} />)),
  clear: () => client.clear(),
})
