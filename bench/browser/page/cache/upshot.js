import { createCache, Ok, resource } from '@upshot/core'
import { fetchUser } from '../api.js'

const user = resource('user', (id) => fetchUser(id).then(Ok), { freshFor: Infinity })
const member = resource('member', ({ id }) => fetchUser(id).then(Ok), { freshFor: Infinity })

export function open() {
  const cache = createCache()
  return {
    load: (id) => cache.load(user(id)),
    peek: (id) => cache.peek(user(id)).unwrapOr(undefined),
    set: (id, value) => cache.set(user(id), value),
    invalidate: (id) => cache.invalidate(user(id)),
    loadMember: (input) => cache.load(member(input)),
    invalidateTeam: (team) => cache.invalidate(member.where({ team })),
    clear: cache.clear,
  }
}
