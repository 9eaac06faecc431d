// TanStack Query and Upshot behind one face, so that one scenario can run a row's cell for each.
import * as tanstack from '@tanstack/react-query'
import { renderHook } from '@testing-library/react'
import * as upshot from '@upshot/core'
import { CacheProvider, useAction, useResource, useResources } from '@upshot/react'
import { onTestFinished } from 'vitest'
import { fakeApi } from '../conformance/support/api.js'
import { settle } from '../conformance/support/time.js'

/** Renders a hook. `renders` holds what it gave each time. */
async function mount(useHook, wrapper) {
  const renders = []
  const { unmount } = renderHook(() => void renders.push(useHook()), { wrapper })
  await settle()
  return { renders, unmount: () => settle(unmount), now: () => renders.at(-1) }
}

/** What both make of a row's cell: a new store if it gives one, and an undo if it gives that. */
function adopt(library, made, isStore) {
  if (isStore(made)) library.store = made
  else if (typeof made === 'function') onTestFinished(made)
}

export function tanStackQuery() {
  const api = fakeApi()
  const send = async (input, context) => {
    const result = await api.task(input, context)
    if (result.isErr()) throw result.val
    return result.val
  }
  const wrapper = ({ children }) => (
    <tanstack.QueryClientProvider client={library.store}>{children}</tanstack.QueryClientProvider>
  )
  const issues = (input, { freshFor, ...options } = {}) => ({
    queryKey: ['issues', input],
    queryFn: () => send(input, {}),
    retry: false,
    ...(freshFor && { staleTime: freshFor }),
    ...options,
  })
  // By default it tells components in a timer.
  tanstack.notifyManager.setScheduler(queueMicrotask)
  onTestFinished(() => {
    tanstack.onlineManager.setOnline(true)
    tanstack.focusManager.setFocused(undefined)
  })

  const library = {
    api,
    store: new tanstack.QueryClient(),
    scope: () => ({ ...tanstack, issues, client: library.store }),
    adopt: (made) => adopt(library, made, (made) => made instanceof tanstack.QueryClient),
    issues,
    define: (queryFn) => ({ queryKey: ['other'], queryFn }),
    read: (query, options) =>
      mount(() => {
        const result = tanstack.useQuery({ ...query, ...options })
        return { value: result.data, names: { query: result } }
      }, wrapper),
    write: (options) =>
      mount(
        () => tanstack.useMutation({ mutationFn: (input) => send(input, {}), ...options }).mutate,
        wrapper,
      ),
    readAll: (useAll) => mount(() => useAll().map(({ data }) => data), wrapper),
    peek: (input) => library.store.getQueryData(['issues', input]),
    refresh: () => settle(() => library.store.invalidateQueries()),
    setOnline: (isOnline) => settle(() => tanstack.onlineManager.setOnline(isOnline)),
    unwrap: (value) => value,
  }
  return library
}

export function ours() {
  const api = fakeApi()
  const clients = []
  const task = (input, context, client) => (clients.push(client), api.task(input, context))
  const usual = upshot.resource('issues', task)
  const wrapper = ({ children }) => <CacheProvider cache={library.store}>{children}</CacheProvider>

  const library = {
    api,
    clients,
    store: upshot.createCache(),
    scope: () => ({ ...upshot, useResources, issues: usual, cache: library.store }),
    adopt: (made) => adopt(library, made, (made) => made?.peek),
    issues: (input, options) => (options ? upshot.resource('issues', task, options) : usual)(input),
    define: (task) => upshot.resource('other', task)(),
    read: (query, options) =>
      mount(() => {
        const [state, controls] = useResource(query, options)
        return { value: state.isDone() ? state.val : undefined, names: { controls } }
      }, wrapper),
    write: (options) => mount(() => useAction(api.task, options)[1].run, wrapper),
    readAll: (useAll) => mount(() => useAll().map((state) => state.unwrapOr(undefined)), wrapper),
    peek: (input) => library.store.peek(usual(input)).unwrapOr(undefined),
    refresh: () => settle(() => library.store.invalidateAll()),
    setOnline: (isOnline) =>
      settle(() => onTestFinished(upshot.setHost({ isOnline: () => isOnline }))),
    unwrap: (result) => result.unwrap(),
  }
  return library
}
