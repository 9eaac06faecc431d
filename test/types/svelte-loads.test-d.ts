import { Err } from '@upshot/core'
import type { Idle, Loading, Maybe, Result, Unexpected } from '@upshot/core'
import { asyncResultStore, loadingStore, type LoadStore } from '@upshot/svelte'
import { derived, get, writable, type Readable } from 'svelte/store'
import { describe, expectTypeOf, it } from 'vitest'
import { ada, api, id, loadUser, maybeId, offline } from './app.js'
import type { NotFound, Offline, User } from './app.js'

type UserState = Loading<NotFound | Unexpected, User>

describe('asyncResultStore', () => {
  it('hands the task the value of a getter, and has no Idle', () => {
    const store = asyncResultStore(
      () => id,
      (id, { signal }) => {
        expectTypeOf(id).toEqualTypeOf<number>()
        return api.user(id, signal)
      },
    )
    expectTypeOf(store).toEqualTypeOf<LoadStore<UserState>>()
  })

  it('hands the task the value of a store', () => {
    const store = asyncResultStore(writable({ id }), (input) => api.user(input.id))
    expectTypeOf(store.current).toEqualTypeOf<UserState>()
  })

  it('needs no source', () => {
    const store = asyncResultStore(({ signal }) => api.user(id, signal))
    expectTypeOf(store.current).toEqualTypeOf<UserState>()
    expectTypeOf(asyncResultStore(api.user(id)).current).toEqualTypeOf<UserState>()
  })

  it('has Idle where the source may be missing, which the task never sees', () => {
    const byGetter = asyncResultStore(
      () => maybeId,
      (id) => api.user(id),
    )
    const byStore = asyncResultStore(writable<number | null>(null), (id) => api.user(id))
    expectTypeOf(byGetter.current).toEqualTypeOf<Idle | UserState>()
    expectTypeOf(byStore.current).toEqualTypeOf<Idle | UserState>()
  })

  it('has Idle where the task or promise may be missing', () => {
    const [lazy, promised] = [maybeId ? loadUser : null, maybeId ? api.user(id) : undefined]
    expectTypeOf(asyncResultStore(lazy).current).toEqualTypeOf<Idle | UserState>()
    expectTypeOf(asyncResultStore(promised).current).toEqualTypeOf<Idle | UserState>()
  })

  it('has no Idle for a source that is only falsy', () => {
    const store = asyncResultStore(writable<0 | '' | false>(0), (input) => api.user(+input))
    expectTypeOf(store.current).toEqualTypeOf<UserState>()
  })

  it('follows the store contract', () => {
    const store = asyncResultStore(loadUser)
    expectTypeOf(get(store)).toEqualTypeOf<UserState>()
    expectTypeOf(derived(store, (state) => state.toMaybe())).toEqualTypeOf<Readable<Maybe<User>>>()
  })

  it('has the controls as read-only properties', () => {
    const store = asyncResultStore(loadUser)
    expectTypeOf(store.reload()).resolves.toEqualTypeOf<Result<NotFound | Unexpected, User>>()
    expectTypeOf(store.refreshing).toEqualTypeOf<boolean>()
    expectTypeOf(store.previous).toEqualTypeOf<Maybe<User>>()
    // @ts-expect-error only the task sets the state
    store.current = get(store)
  })

  it('replaces Unexpected with what catch returns', () => {
    const sourced = asyncResultStore(writable(id), (id) => api.user(id), {
      catch: (cause) => offline(cause),
      retry: { times: 2, when: (error) => expectTypeOf(error).toEqualTypeOf<NotFound | Offline>() },
    })
    const alone = asyncResultStore(({ signal }) => api.user(id, signal), { catch: () => 'offline' })
    expectTypeOf(sourced.current).toEqualTypeOf<Loading<NotFound | Offline, User>>()
    expectTypeOf(alone.current).toEqualTypeOf<Loading<NotFound | 'offline', User>>()
  })

  it('keeps the literal types of a task that ignores its context', () => {
    const sourced = asyncResultStore(writable(id), async (id: number) =>
      Err({ _state: 'Gone', id }),
    )
    expectTypeOf(sourced.current).toEqualTypeOf<
      Loading<{ _state: 'Gone'; id: number } | Unexpected, never>
    >()
  })

  it('takes a value of the task as initial', () => {
    expectTypeOf(asyncResultStore(loadUser, { initial: ada }).current).toEqualTypeOf<UserState>()
    // @ts-expect-error not a User
    asyncResultStore(loadUser, { initial: 'Ada' })
  })

  it('refuses a source that is not reactive, or does not fit the task', () => {
    // @ts-expect-error a bare value would never change
    asyncResultStore(id, (id: number) => api.user(id))
    // @ts-expect-error the task wants a number
    asyncResultStore(writable('1'), (id: number) => api.user(id))
    // @ts-expect-error that is for loadingStore
    asyncResultStore(() => api.motto())
  })
})

describe('loadingStore', () => {
  type Motto = Loading<Error, string>

  it('fails with an Error, with or without a source', () => {
    const sourced = loadingStore(writable(id), async (id) => id.toFixed())
    expectTypeOf(sourced).toEqualTypeOf<LoadStore<Motto>>()
    expectTypeOf(loadingStore(({ signal }) => api.motto(signal)).current).toEqualTypeOf<Motto>()
    expectTypeOf(loadingStore(api.motto()).current).toEqualTypeOf<Motto>()
  })

  it('has Idle where the source or promise may be missing', () => {
    const sourced = loadingStore(writable<number | undefined>(), async (id) => id.toFixed())
    expectTypeOf(sourced.current).toEqualTypeOf<Idle | Motto>()
    expectTypeOf(loadingStore(maybeId ? api.motto() : null).current).toEqualTypeOf<Idle | Motto>()
  })

  it('replaces Error with what catch returns', () => {
    const store = loadingStore(() => api.motto(), { catch: () => 'offline', initial: 'Hello' })
    expectTypeOf(store.current).toEqualTypeOf<Loading<'offline', string>>()
  })
})
