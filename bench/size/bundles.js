const resultsAndMatch = { neverthrow: ['ok', 'err'], 'ts-pattern': ['match'] }

/**
 * The bundles that are measured. `target` is the wanted ratio to the peer's bundle. `budget` is
 * the most gzipped bytes that the tests allow, and is kept only here.
 */
export const bundles = {
  values: {
    work: '`Ok`, `Err`, `match`',
    imports: { '@upshot/core': ['Ok', 'Err', 'match'] },
    budget: 1145,
    peer: 'neverthrow + ts-pattern',
    peerImports: resultsAndMatch,
    target: 0.33,
  },
  hook: {
    work: '`Ok`, `Err`, `useAsyncResult`, `<Match>`',
    imports: { '@upshot/core': ['Ok', 'Err'], '@upshot/react': ['useAsyncResult', 'Match'] },
    budget: 6050,
    peer: 'SWR',
    peerImports: { swr: ['default as useSWR'] },
    target: 0.75,
  },
  cache: {
    work: 'the same with `match`, resources, the cache and actions',
    imports: {
      '@upshot/core': ['Ok', 'Err', 'match', 'resource', 'createCache', 'patch'],
      '@upshot/react': ['useAsyncResult', 'Match', 'useResource', 'useAction', 'CacheProvider'],
    },
    budget: 19950,
    peer: 'TanStack Query + neverthrow + ts-pattern',
    peerImports: {
      '@tanstack/react-query': ['QueryClient', 'QueryClientProvider', 'useQuery', 'useMutation'],
      ...resultsAndMatch,
    },
    target: 0.7,
  },
  store: {
    work: '`Ok`, `Err`, `asyncResultStore`, `<Match>`',
    imports: { '@upshot/core': ['Ok', 'Err'], '@upshot/svelte': ['asyncResultStore', 'Match'] },
    budget: 7900,
    peer: '@tanstack/svelte-query',
    peerImports: {
      '@tanstack/svelte-query': ['QueryClient', 'QueryClientProvider', 'createQuery'],
    },
    target: 0.52,
  },
}
