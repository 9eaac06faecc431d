import { QueryClient } from '@tanstack/query-core'
import { fetchUser } from '../api.js'

export function open() {
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } })
  return {
    load: (id) => client.fetchQuery({ queryKey: ['user', id], queryFn: () => fetchUser(id) }),
    peek: (id) => client.getQueryData(['user', id]),
    loadMember: (input) =>
      client.fetchQuery({ queryKey: ['member', input], queryFn: () => fetchUser(input.id) }),
    invalidateTeam: (team) => client.invalidateQueries({ queryKey: ['member', { team }] }),
    clear: () => client.clear(),
  }
}
