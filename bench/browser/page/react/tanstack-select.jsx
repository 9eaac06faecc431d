import { useQuery } from '@tanstack/react-query'
import { fetchUsers } from '../api.js'
import { client, showing } from './shared.tanstack.jsx'

export const tally = { renders: 0 }

export function show(target, groups) {
  const count = groups.flat().length
  const queryKey = ['users', count]
  function Row({ id }) {
    tally.renders++
    const { data, error } = useQuery({
      queryKey,
      queryFn: () => fetchUsers(count),
      select: (users) => users[id],
    })
    return <p>{data ? data.name : error ? 'Failed' : 'Loading'}</p>
  }
  return {
    ...showing(Row)(target, groups),
    rename: (update) => client.setQueryData(queryKey, update),
  }
}
