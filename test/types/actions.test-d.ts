import { Ok, patch } from '@upshot/core'
import type { ActionControls, Idle, Loading, Result, Unexpected } from '@upshot/core'
import { useAction } from '@upshot/react'
import { actionStore, type ActionStore } from '@upshot/svelte'
import { get } from 'svelte/store'
import { describe, expectTypeOf, it } from 'vitest'
import { ada, api, offline, user, users } from './app.js'
import type { Offline, Rename, User } from './app.js'

type Problem = 'taken' | Unexpected

describe('useAction', () => {
  it('starts Idle, and types run by the function', () => {
    const [state, controls] = useAction((change: Rename, { signal }) => api.rename(change, signal))
    expectTypeOf(state).toEqualTypeOf<Idle | Loading<Problem, User>>()
    expectTypeOf(controls).toEqualTypeOf<ActionControls<Rename, Problem, User>>()
    expectTypeOf(controls.run).toEqualTypeOf<(input: Rename) => Promise<Result<Problem, User>>>()
    expectTypeOf(controls.reset).toEqualTypeOf<() => void>()
  })

  it('needs an input only if the function does', () => {
    useAction(() => api.users())[1].run()
    useAction((page?: number) => Ok(page))[1].run()
    // @ts-expect-error the input is missing
    useAction((change: Rename) => api.rename(change))[1].run()
  })

  it('takes a server action, which gives a plain Result', () => {
    const [state] = useAction(async (change: Rename) => (await api.rename(change)).toJSON())
    expectTypeOf(state).toEqualTypeOf<Idle | Loading<Problem, User>>()
  })

  it('replaces Unexpected with what catch returns, in run too', () => {
    const [state, { run }] = useAction((change: Rename) => api.rename(change), { catch: offline })
    expectTypeOf(state).toEqualTypeOf<Idle | Loading<'taken' | Offline, User>>()
    expectTypeOf(run).returns.resolves.toEqualTypeOf<Result<'taken' | Offline, User>>()
  })

  it('hands the input to optimistic and invalidates', () => {
    const [, { run }] = useAction((change: Rename) => api.rename(change), {
      concurrency: 'queue',
      timeout: 5000,
      optimistic: ({ id, name }) => [patch(user(id), (old) => ({ ...old, name }))],
      invalidates(change) {
        expectTypeOf(change).toEqualTypeOf<Rename>()
        return [user(change.id), user, users(), users]
      },
    })
    expectTypeOf(run).parameter(0).toEqualTypeOf<Rename>()
  })

  it('refuses what an action cannot do', () => {
    // @ts-expect-error the function must give a Result
    useAction(() => api.motto())
    // @ts-expect-error no such mode
    useAction(() => api.users(), { concurrency: 'first' })
    // @ts-expect-error a write is never repeated
    useAction(() => api.users(), { retry: 2 })
    // @ts-expect-error a name is not a resource
    useAction(() => api.users(), { invalidates: () => ['users'] })
    // @ts-expect-error a query is not a patch
    useAction(() => api.users(), { optimistic: () => [users()] })
  })
})

describe('actionStore', () => {
  it('is a store of the state, with the controls on it', () => {
    const save = actionStore((change: Rename, { signal }) => api.rename(change, signal))
    expectTypeOf(save).toEqualTypeOf<ActionStore<Rename, Problem, User>>()
    expectTypeOf(get(save)).toEqualTypeOf<Idle | Loading<Problem, User>>()
    expectTypeOf(save.current).toEqualTypeOf<Idle | Loading<Problem, User>>()
    expectTypeOf(save.run(ada)).resolves.toEqualTypeOf<Result<Problem, User>>()
  })

  it('needs no input if the function takes none', () => {
    expectTypeOf(actionStore(() => api.users()).run()).resolves.toEqualTypeOf<
      Result<Unexpected, User[]>
    >()
  })

  it('takes the options of useAction', () => {
    const save = actionStore((change: Rename) => api.rename(change), {
      catch: () => 'offline',
      concurrency: 'single',
      optimistic: (change) => [patch(user(change.id), () => change)],
      invalidates: () => [users],
    })
    expectTypeOf(save).toEqualTypeOf<ActionStore<Rename, 'taken' | 'offline', User>>()
  })
})
