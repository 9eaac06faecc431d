import { MutationCache, MutationObserver, QueryClient } from '@tanstack/react-query'
import { partialMatchKey, queryOptions, skipToken } from '@tanstack/react-query'
import { createCache, dehydrate, Err, hydrate, None, observe, Ok, patch } from '@upshot/core'
import { action, everything, resource, Some, Unexpected, watch } from '@upshot/core'
import { byKey, fromQueryOptions } from '@upshot/core/tanstack'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'

const queryOf = (queryKey, queryFn, more) =>
  fromQueryOptions(queryOptions({ queryKey, queryFn, ...more }))

test('equal keys share a request, and queryFn gets its key, meta and signal', async () => {
  const [cache, queryFn, meta] = [createCache(), vi.fn(async () => 'Rex'), { toast: 'No pet' }]
  const infos = new Set()
  onTestFinished(observe(({ source }) => infos.add(source?.info?.toast)))
  const keys = [
    ['pet', { a: 1, b: 2 }],
    ['pet', { b: 2, a: 1 }],
  ]
  const results = await Promise.all(keys.map((key) => cache.load(queryOf(key, queryFn, { meta }))))
  expect(results).toEqual([Ok('Rex'), Ok('Rex')])
  expect(queryFn.mock.calls).toEqual([
    [{ queryKey: keys[0], meta, signal: expect.any(AbortSignal) }],
  ])
  expect(infos).toContain('No pet')
})

test('a throw is Unexpected, or what catch makes of it', async () => {
  const options = { queryKey: ['pet'], queryFn: () => Promise.reject(404) }
  expect((await createCache().load(fromQueryOptions(options))).val).toBeInstanceOf(Unexpected)
  expect(await createCache().load(fromQueryOptions(options, { catch: String }))).toEqual(Err('404'))
})

test('each query has its own staleTime and gcTime', async () => {
  vi.useFakeTimers()
  const [cache, calls] = [createCache(), []]
  const queries = [
    { staleTime: 1000 },
    { staleTime: 5000 },
    { staleTime: 'static' },
    { staleTime: 'static', gcTime: 1000 },
  ].map((options, index) => queryOf([index], () => calls.push(index), options))
  for (const query of queries) await cache.load(query)
  await vi.advanceTimersByTimeAsync(3000)
  expect(cache.peek(queries[3])).toEqual(None())
  for (const query of queries) await cache.load(query)
  expect(calls.slice(4)).toEqual([0, 3])
})

test.each([
  [undefined, 2],
  [false, 1],
  [2, 3],
  [true, 6],
])("retry: %s makes %i tries, where the cache's default is one retry", async (retry, tries) => {
  vi.useFakeTimers()
  const queryFn = vi.fn(async () => (queryFn.mock.calls.length < 6 ? Promise.reject() : 'Rex'))
  createCache({ defaults: { retry: 1 } }).load(queryOf(['pet'], queryFn, { retry }))
  await vi.advanceTimersByTimeAsync(60_000)
  expect(queryFn).toHaveBeenCalledTimes(tries)
})

test('enabled: false and skipToken are Idle, unless the query is forced', async () => {
  const off = { queryKey: ['pet'], queryFn: () => 'Rex', enabled: false }
  const skipped = { queryKey: ['pet'], queryFn: skipToken }
  for (const options of [off, skipped]) {
    expect(watch(createCache(), fromQueryOptions(options)).get()[0]._state).toBe('Idle')
  }
  expect(await createCache().load(fromQueryOptions(off, { enabled: true }))).toEqual(Ok('Rex'))
  expect(() => fromQueryOptions(skipped, { enabled: true })).toThrow('queryFn must be a function')
})

test('an option that is not read warns once, by name', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const options = { select: String, retry: () => true, staleTime: 1, refetchInterval: undefined }
  queryOf(['a'], String, options)
  queryOf(['b'], String, options)
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining('ignores "select"'),
    expect.stringContaining('ignores a function as "retry"'),
  ])
})

test('bad options and keys are refused by name', () => {
  expect(() => fromQueryOptions()).toThrow('queryKey must be an array')
  expect(() => queryOf(['a'])).toThrow('queryFn must be a function')
  expect(() => queryOf(['a'], String, { getNextPageParam: String })).toThrow('no infinite query')
  expect(() => queryOf(['a', String], String)).toThrow('input.1 is a function')
  expect(() => byKey('pets')).toThrow('byKey: the key must be an array')
})

test("byKey picks the keys that TanStack's own rule does", () => {
  const scalar = fc.constantFrom('a', 1, null)
  const fields = fc.dictionary(fc.constantFrom('x', 'y'), scalar, { noNullPrototype: true })
  const key = fc.array(fc.oneof(scalar, fields, fc.array(scalar, { maxLength: 2 })), {
    maxLength: 2,
  })
  const isPicked = (whole, part) => {
    const [cache, query] = [createCache(), queryOf(whole, String)]
    cache.set(query, 'Rex')
    cache.remove(byKey(part))
    return cache.peek(query).isNone()
  }
  const agrees = fc.property(key, key, (a, b) => isPicked(a, b) === partialMatchKey(a, b))
  fc.assert(agrees, { numRuns: 1000, seed: 1 })
})

test("byKey reaches hydrated entries, and none of the app's own resources", () => {
  const [server, browser] = [createCache(), createCache()]
  const queries = [queryOf(['pets', 1], String), queryOf(['shops'], String)]
  queries.push(resource('pets', async () => Ok(1))(['pets']))
  for (const query of queries) server.set(query, 'value')
  hydrate(browser, JSON.parse(JSON.stringify(dehydrate(server))))
  browser.remove(byKey(['pets']))
  expect(queries.map((query) => browser.peek(query).isSome())).toEqual([false, true, true])
})

test('an action patches such a query, and a failure takes that back', async () => {
  const [cache, query] = [createCache(), queryOf(['pet'], () => 'Rex')]
  await cache.load(query)
  const optimistic = () => [patch(query, () => 'Max')]
  const call = action('rename', async () => Err('no'), { optimistic }).run(cache)
  expect(cache.peek(query)).toEqual(Some('Max'))
  await call
  expect(cache.peek(query)).toEqual(Some('Rex'))
})

test("the manual's bridge lets a write in either library refresh the other", async () => {
  const queryClient = new QueryClient({
    mutationCache: new MutationCache({ onSettled: () => void cache.invalidate(everything) }),
  })
  const onDone = () => void queryClient.invalidateQueries()
  const cache = createCache({ actions: { onDone } })
  let name = 'Rex'
  const options = { queryKey: ['pet'], queryFn: () => name, staleTime: Infinity }
  const ours = () => cache.load(fromQueryOptions(options))
  expect([await ours(), await queryClient.fetchQuery(options)]).toEqual([Ok('Rex'), 'Rex'])

  await action('rename', async () => Ok((name = 'Max'))).run(cache)
  expect(await queryClient.fetchQuery(options)).toBe('Max')
  await new MutationObserver(queryClient, { mutationFn: async () => (name = 'Kit') }).mutate()
  expect(await ours()).toEqual(Ok('Kit'))
  queryClient.clear()
})
