import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query'
import { fetchUser } from '../api.js'
import { render } from './shared.jsx'

const client = new QueryClient()

function Row({ id }) {
  const { data, error } = useQuery({ queryKey: ['user', id], queryFn: () => fetchUser(id) })
  return <p>{data ? data.name : error ? 'Failed' : 'Loading'}</p>
}

export function show(target, groups) {
  const provide = (rows) => <QueryClientProvider client={client}>{rows}</QueryClientProvider>
  return { ...render(target, groups, Row, provide), clear: () => client.clear() }
}
