// Each keeps lists of rows that a reader follows, and can change one row wherever it is.

export const contenders = {
  async Upshot() {
    const { createCache, entity, resource, Ok, watch } = await import('@upshot/core')
    const Post = entity('post', (post) => post.id)
    let reply
    const list = resource('list', async () => Ok(reply), {
      holds: (rows) => [Post.in(rows)],
      freshFor: Infinity,
    })
    const cache = createCache()
    return {
      fill: (lists) => lists.forEach((rows, index) => cache.set(list(index), rows)),
      async load(index, rows) {
        reply = rows
        await cache.load(list(index))
      },
      follow: (index) => watch(cache, list(index)).subscribe(() => {}),
      change: (post) => cache.set(Post(post.id), post),
      read: (index) => cache.peek(list(index)).val,
    }
  },

  async normy() {
    const { QueryClient, QueryObserver } = await import('@tanstack/query-core')
    const { createQueryNormalizer } = await import('@normy/react-query')
    const client = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } })
    const normalizer = createQueryNormalizer(client, { devLogging: false })
    return {
      // normy copies its whole store for each reply, so 1,000 replies would take minutes. This untimed
      // step builds the same store from lists that are normalized one at a time.
      fill(lists) {
        // Until its first reply, a normalizer shares its empty store with all others.
        normalizer.subscribe()
        client.setQueryData(['list', 0], lists[0])
        normalizer.unsubscribe()
        const store = normalizer.getNormalizedData()
        for (const [index, rows] of [...lists.entries()].slice(1)) {
          const own = new QueryClient()
          const alone = createQueryNormalizer(own, { devLogging: false })
          alone.subscribe()
          for (const each of [client, own]) each.setQueryData(['list', index], rows)
          const { queries, objects, dependentQueries } = alone.getNormalizedData()
          Object.assign(store.queries, queries)
          Object.assign(store.objects, objects)
          for (const [id, keys] of Object.entries(dependentQueries)) {
            store.dependentQueries[id] = [...(store.dependentQueries[id] ?? []), ...keys]
          }
        }
        normalizer.subscribe()
      },
      load: (index, rows) =>
        client.fetchQuery({ queryKey: ['list', index], queryFn: async () => rows }),
      follow: (index) =>
        new QueryObserver(client, { queryKey: ['list', index], enabled: false }).subscribe(
          () => {},
        ),
      change: (post) => normalizer.setNormalizedData(post),
      read: (index) => client.getQueryData(['list', index]),
    }
  },
}
