import { useQuery } from '@tanstack/react-query'
import { fetchUser } from '../api.js'
import { showing } from './shared.tanstack.jsx'

function Row({ id }) {
  const { data, error } = useQuery({
    queryKey: ['member', { team: 'core', id }],
    queryFn: () => fetchUser(id),
  })
  return <p>{data ? data.name : error ? 'Failed' : 'Loading'}</p>
}

export const show = showing(Row)
