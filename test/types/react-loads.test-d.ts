import { Err, Ok } from '@upshot/core'
import type { Controls, Idle, Loading, Maybe, Result, Unexpected } from '@upshot/core'
import { useAsyncResult, useLoading } from '@upshot/react'
import { describe, expectTypeOf, it } from 'vitest'
import { ada, api, id, loadUser, maybeId, offline } from './app.js'
import type { NotFound, Offline, User } from './app.js'

type UserState = Loading<NotFound | Unexpected, User>

describe('useAsyncResult', () => {
  it('adds Unexpected to the errors of the task, and no Idle', () => {
    const [state] = useAsyncResult(({ signal }) => api.user(id, signal), [id])
    expectTypeOf(state).toEqualTypeOf<UserState>()
  })

  it('hands the task a signal', () => {
    useAsyncResult(({ signal }) => Ok(expectTypeOf(signal).toEqualTypeOf<AbortSignal>()), [])
  })

  it('types the controls', () => {
    const [, { reload, refreshing, previous }] = useAsyncResult(loadUser, [])
    expectTypeOf(reload).toEqualTypeOf<() => Promise<Result<NotFound | Unexpected, User>>>()
    expectTypeOf(refreshing).toEqualTypeOf<boolean>()
    expectTypeOf(previous).toEqualTypeOf<Maybe<User>>()
  })

  it('joins the errors of an unannotated task, keeping their literal types', () => {
    const [state] = useAsyncResult(async () => {
      if (id < 0) return Err('negative')
      if (id > 99) return Err({ _state: 'TooBig', id })
      return api.user(id)
    }, [id])
    expectTypeOf(state).toEqualTypeOf<
      Loading<'negative' | { _state: 'TooBig'; id: number } | NotFound | Unexpected, User>
    >()
  })

  it('takes a task that answers at once', () => {
    const [state] = useAsyncResult(() => Ok(1), [])
    expectTypeOf(state).toEqualTypeOf<Loading<Unexpected, number>>()
  })

  it('takes a Result in its plain form', () => {
    const [state] = useAsyncResult(async () => (await api.user(id)).toJSON(), [id])
    expectTypeOf(state).toEqualTypeOf<UserState>()
  })

  it('takes a promise in place of task and deps', () => {
    expectTypeOf(useAsyncResult(api.user(id))[0]).toEqualTypeOf<UserState>()
    expectTypeOf(useAsyncResult(api.user(id), { catch: offline })[0]).toEqualTypeOf<
      Loading<NotFound | Offline, User>
    >()
  })

  it('has Idle where the task or promise may be missing', () => {
    const id = maybeId
    const [lazy] = useAsyncResult(id ? ({ signal }) => api.user(id, signal) : null, [id])
    const [promised] = useAsyncResult(id ? api.user(id) : undefined)
    expectTypeOf(lazy).toEqualTypeOf<Idle | UserState>()
    expectTypeOf(promised).toEqualTypeOf<Idle | UserState>()
  })

  it('refuses a task that gives a bare value, and one without deps', () => {
    // @ts-expect-error that is for useLoading
    useAsyncResult(() => api.motto(), [])
    // @ts-expect-error deps are required
    useAsyncResult(loadUser)
  })

  it('narrows the state', () => {
    const [state] = useAsyncResult(loadUser, [])
    if (state.isDone()) expectTypeOf(state.val).toEqualTypeOf<User>()
    else if (state._state === 'Pending') expectTypeOf(state.val).toEqualTypeOf<undefined>()
    else expectTypeOf(state.val).toEqualTypeOf<NotFound | Unexpected>()
  })
})

describe('useLoading', () => {
  it('fails with an Error, and has no Idle', () => {
    const [state, controls] = useLoading(({ signal }) => api.motto(signal), [])
    expectTypeOf(state).toEqualTypeOf<Loading<Error, string>>()
    expectTypeOf(controls).toEqualTypeOf<Controls<Error, string>>()
  })

  it('takes a promise, or a task that answers at once', () => {
    expectTypeOf(useLoading(api.motto())[0]).toEqualTypeOf<Loading<Error, string>>()
    expectTypeOf(useLoading(() => id, [id])[0]).toEqualTypeOf<Loading<Error, number>>()
  })

  it('has Idle where the task or promise may be missing', () => {
    const [lazy] = useLoading(maybeId ? () => api.motto() : null, [maybeId])
    const [promised] = useLoading(maybeId ? api.motto() : undefined)
    expectTypeOf(lazy).toEqualTypeOf<Idle | Loading<Error, string>>()
    expectTypeOf(promised).toEqualTypeOf<Idle | Loading<Error, string>>()
  })

  it('replaces Error with what catch returns', () => {
    const [state] = useLoading(() => api.motto(), [], { catch: offline, initial: 'Hello' })
    expectTypeOf(state).toEqualTypeOf<Loading<Offline, string>>()
  })
})

describe('catch', () => {
  it('replaces Unexpected, and is handed an unknown cause', () => {
    const [state] = useAsyncResult(({ signal }) => api.user(id, signal), [id], {
      catch(cause) {
        expectTypeOf(cause).toBeUnknown()
        return offline(cause)
      },
    })
    expectTypeOf(state).toEqualTypeOf<Loading<NotFound | Offline, User>>()
  })

  it('keeps literal types', () => {
    const [text] = useAsyncResult(loadUser, [], { catch: () => 'offline' })
    const [tagged] = useAsyncResult(loadUser, [], { catch: () => ({ _state: 'Offline' }) })
    expectTypeOf(text).toEqualTypeOf<Loading<NotFound | 'offline', User>>()
    expectTypeOf(tagged).toEqualTypeOf<Loading<NotFound | { _state: 'Offline' }, User>>()
  })

  it('keeps literal types with a promise too', () => {
    const [result] = useAsyncResult(api.user(id), { catch: () => 'offline' })
    const [plain] = useLoading(api.motto(), { catch: () => 'offline' })
    expectTypeOf(result).toEqualTypeOf<Loading<NotFound | 'offline', User>>()
    expectTypeOf(plain).toEqualTypeOf<Loading<'offline', string>>()
  })

  it('adds nothing if it always throws', () => {
    const [state] = useAsyncResult(loadUser, [], {
      catch: (cause) => {
        throw cause
      },
    })
    expectTypeOf(state).toEqualTypeOf<Loading<NotFound, User>>()
  })

  it('leaves Unexpected in reload, which gives it when the reader leaves', () => {
    const [, { reload }] = useAsyncResult(loadUser, [], { catch: offline })
    expectTypeOf(reload).returns.resolves.toEqualTypeOf<
      Result<NotFound | Offline | Unexpected, User>
    >()
  })

  it('cannot be replaced by an annotation', () => {
    // @ts-expect-error without catch, the state can hold an Unexpected
    useAsyncResult(loadUser, []) satisfies [Loading<NotFound | Offline, User>, unknown]
  })
})

describe('initial', () => {
  it('leaves the type of the state as it is', () => {
    expectTypeOf(useAsyncResult(loadUser, [], { initial: ada })[0]).toEqualTypeOf<UserState>()
    expectTypeOf(useAsyncResult(() => api.users(), [], { initial: [] })[0]).toEqualTypeOf<
      Loading<Unexpected, User[]>
    >()
  })

  it('may be missing', () => {
    const [state] = useAsyncResult(loadUser, [], { initial: maybeId ? ada : undefined })
    expectTypeOf(state).toEqualTypeOf<UserState>()
  })

  it('must be a value of the task', () => {
    // @ts-expect-error a User has a name
    useAsyncResult(loadUser, [], { initial: { id } })
    // @ts-expect-error the value type is not widened to fit
    useLoading(() => api.motto(), [], { initial: null })
  })
})

describe('the other options', () => {
  it('leave the type of the state as it is', () => {
    const [state] = useAsyncResult(loadUser, [], {
      keepPrevious: true,
      debounce: 200,
      retry: 2,
      timeout: 5000,
      refreshEvery: 60_000,
      refreshOnFocus: true,
      refreshOnReconnect: true,
    })
    expectTypeOf(state).toEqualTypeOf<UserState>()
  })

  it('hand retry.when the errors of the state', () => {
    useAsyncResult(({ signal }) => api.user(id, signal), [id], {
      retry: {
        times: 2,
        delay: (attempt) => attempt * 100,
        when: (error) => expectTypeOf(error).toEqualTypeOf<NotFound | Unexpected>(),
      },
    })
    useAsyncResult(({ signal }) => api.user(id, signal), [id], {
      catch: (cause) => offline(cause),
      retry: { times: 2, when: (error) => expectTypeOf(error).toEqualTypeOf<NotFound | Offline>() },
    })
  })

  it('are not widened by a retry.when that takes anything', () => {
    const when = (error: unknown) => error instanceof Error
    const [state] = useAsyncResult(loadUser, [], { retry: { times: 2, when } })
    expectTypeOf(state).toEqualTypeOf<UserState>()
  })

  it('take a retry.when that was typed beforehand, if it fits', () => {
    const when = (error: NotFound | Unexpected) => error._state === 'Unexpected'
    const [state] = useAsyncResult(({ signal }) => api.user(id, signal), [id], {
      retry: { times: 2, when },
    })
    expectTypeOf(state).toEqualTypeOf<UserState>()
    const other = (error: Offline) => error._state === 'Offline'
    // @ts-expect-error the task never fails with Offline
    useAsyncResult(({ signal }) => api.user(id, signal), [id], { retry: { times: 2, when: other } })
  })

  it('must exist, and have the right type', () => {
    // @ts-expect-error misspelt
    useAsyncResult(loadUser, [], { keepPrevius: true })
    // @ts-expect-error times are numbers
    useAsyncResult(loadUser, [], { debounce: '200ms' })
    // @ts-expect-error times is required
    useAsyncResult(loadUser, [], { retry: { when: () => true } })
    // @ts-expect-error that is an option of resources
    useAsyncResult(loadUser, [], { freshFor: 1000 })
  })
})
