import { createCache, Err, resource } from '@upshot/core'
import { persist } from '@upshot/offline'

const user = resource('user', () => Err('not stored'), { freshFor: Infinity })

function start() {
  const cache = createCache()
  return [cache, persist(cache, { owner: 'ada', resources: [user] })]
}

export function open() {
  const [cache, stored] = start()
  return {
    set: (id, value) => cache.set(user(id), value),
    saved: async () => (await stored.flush()).unwrap(),
    async reopen(id) {
      const [cache, stored] = start()
      await stored.flush()
      const outcome = await cache.load(user(id))
      stored.close()
      return outcome.unwrap()
    },
  }
}
