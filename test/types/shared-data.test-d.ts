import { createCache, dehydrate, hydrate, patch, resource } from '@upshot/core'
import type { Cache, Controls, Dehydrated, Idle, Loading, Maybe } from '@upshot/core'
import type { Patch, Query, Resource, Result, Unexpected } from '@upshot/core'
import { fetchJson, isTransient, type HttpError } from '@upshot/core/http'
import { useCache, useResource, useSuspenseResource } from '@upshot/react'
import { getCache, resourceStore, setCache, type LoadStore } from '@upshot/svelte'
import { writable } from 'svelte/store'
import { describe, expectTypeOf, it } from 'vitest'
import { ada, api, id, maybeId, offline, user, users } from './app.js'
import type { NotFound, Offline, User } from './app.js'

type Problem = NotFound | Unexpected
type UserState = Loading<Problem, User>

const cache = createCache()

describe('resource', () => {
  it('takes its input, errors and value from the task', () => {
    expectTypeOf(user).toEqualTypeOf<Resource<number, Problem, User>>()
    expectTypeOf(user(id)).toEqualTypeOf<Query<Problem, User>>()
    expectTypeOf(users()).toEqualTypeOf<Query<Unexpected, User[]>>()
  })

  it('needs the input of the task', () => {
    // @ts-expect-error not a number
    user('1')
    // @ts-expect-error the input is missing
    user()
    // @ts-expect-error there is no input
    users(1)
  })

  it('needs no input where that of the task is optional', () => {
    const paged = resource('paged', (_page?: number) => api.users())
    expectTypeOf(paged()).toEqualTypeOf(paged(2))
  })

  it('replaces Unexpected with what catch returns', () => {
    const caught = resource('user', (id: number) => api.user(id), {
      freshFor: 30_000,
      keepFor: Infinity,
      timeout: 5000,
      catch: offline,
      retry: { times: 2, when: (error) => expectTypeOf(error).toEqualTypeOf<NotFound | Offline>() },
    })
    expectTypeOf(caught).toEqualTypeOf<Resource<number, NotFound | Offline, User>>()
  })

  it('takes isTransient as retry.when', () => {
    const page = resource('page', (url: string, { signal }) => fetchJson(url, { signal }), {
      retry: { times: 2, when: isTransient },
    })
    expectTypeOf(page).toEqualTypeOf<Resource<string, HttpError | Unexpected, unknown>>()
  })

  it('takes a retry.when that was typed beforehand', () => {
    const when = (error: Problem) => error._state === 'Unexpected'
    const retried = resource('user', (id: number, { signal }) => api.user(id, signal), {
      retry: { times: 2, when },
    })
    expectTypeOf(retried).toEqualTypeOf(user)
  })

  it('refuses a task without a Result, and an option that belongs to one reader', () => {
    // @ts-expect-error the task must give a Result
    resource('motto', () => api.motto())
    // @ts-expect-error each reader has its own
    resource('users', () => api.users(), { initial: [] })
  })
})

describe('useResource', () => {
  it('has the types of the query, and no Idle', () => {
    const [state, controls] = useResource(user(id), { keepPrevious: true, refreshEvery: 1000 })
    expectTypeOf(state).toEqualTypeOf<UserState>()
    expectTypeOf(controls).toEqualTypeOf<Controls<Problem, User>>()
  })

  it('has Idle where the query may be missing', () => {
    expectTypeOf(useResource(maybeId ? user(maybeId) : null)[0]).toEqualTypeOf<Idle | UserState>()
  })

  it('refuses a resource without its input, and the options of a resource', () => {
    // @ts-expect-error not a query yet
    useResource(users)
    // @ts-expect-error that holds for all readers
    useResource(user(id), { keepFor: 2 })
  })
})

describe('useSuspenseResource', () => {
  it('gives a Result', () => {
    const [result, controls] = useSuspenseResource(user(id), { refreshOnFocus: true })
    expectTypeOf(result).toEqualTypeOf<Result<Problem, User>>()
    expectTypeOf(controls).toEqualTypeOf<Controls<Problem, User>>()
  })

  it('needs a query', () => {
    // @ts-expect-error there is no Idle to give
    useSuspenseResource(maybeId ? user(maybeId) : null)
  })
})

describe('resourceStore', () => {
  it('has the types of the query, and no Idle', () => {
    const store = resourceStore(() => user(id), { debounce: 200 })
    expectTypeOf(store).toEqualTypeOf<LoadStore<UserState>>()
    expectTypeOf(resourceStore(writable(user(id))).current).toEqualTypeOf<UserState>()
  })

  it('has Idle where the query may be missing', () => {
    const store = resourceStore(() => (maybeId ? user(maybeId) : undefined))
    expectTypeOf(store.current).toEqualTypeOf<Idle | UserState>()
    expectTypeOf(store.previous).toEqualTypeOf<Maybe<User>>()
  })

  it('refuses a query that is not in a getter', () => {
    // @ts-expect-error it would never change
    resourceStore(user(id))
  })
})

describe('patch', () => {
  it('hands the update the value of the query', () => {
    const made = patch(user(id), (old) => {
      expectTypeOf(old).toEqualTypeOf<User>()
      return old
    })
    expectTypeOf(made).toEqualTypeOf<Patch>()
  })

  it('needs a whole value back, and a target', () => {
    // @ts-expect-error the id is lost
    patch(user(id), () => ({ name: 'Ada' }))
    // @ts-expect-error a name is no target
    patch('user', (old) => old)
  })
})

describe('a cache', () => {
  it('is what each way of getting one gives', () => {
    expectTypeOf(cache).toEqualTypeOf<Cache>()
    expectTypeOf(useCache()).toEqualTypeOf<Cache>()
    expectTypeOf(getCache()).toEqualTypeOf<Cache>()
    expectTypeOf(setCache(cache)).toEqualTypeOf<Cache>()
  })

  it('loads a Result and peeks at a Maybe', () => {
    expectTypeOf(cache.load(user(id))).toEqualTypeOf<Promise<Result<Problem, User>>>()
    expectTypeOf(cache.peek(user(id))).toEqualTypeOf<Maybe<User>>()
  })

  it('sets only values of the query', () => {
    cache.set(user(id), ada)
    cache.set(users(), [])
    cache.set(users(), (old) => {
      expectTypeOf(old).toEqualTypeOf<User[]>()
      return [...old, ada]
    })
    // @ts-expect-error a User has a name
    cache.set(user(id), { id })
    // @ts-expect-error an updater gives a whole value
    cache.set(user(id), (old) => old.name)
  })

  it('invalidates queries and resources', () => {
    expectTypeOf(cache.invalidate(user(id), users)).toEqualTypeOf<Promise<void>>()
    // @ts-expect-error a name is not a resource
    cache.invalidate('user')
    // @ts-expect-error nor is a getter of a query
    cache.invalidate(() => user(id))
  })

  it('has methods that work detached', () => {
    const { clear, subscribe } = cache
    expectTypeOf(clear()).toBeVoid()
    expectTypeOf(subscribe(() => {})).toEqualTypeOf<() => void>()
  })

  it('dehydrates to versioned data, and hydrates from anything parsed', () => {
    expectTypeOf(dehydrate(cache)).toEqualTypeOf<Dehydrated>()
    expectTypeOf(dehydrate(cache).version).toEqualTypeOf<1>()
    expectTypeOf(hydrate).parameters.toEqualTypeOf<[Cache, unknown]>()
  })
})
