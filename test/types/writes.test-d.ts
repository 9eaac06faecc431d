import { action, activity, createCache, entity, everything, group } from '@upshot/core'
import { liveResource, match, Ok, pagedResource, patch, resource } from '@upshot/core'
import type { Action, ActionCall, ActionControls, ActionOptions, Entity } from '@upshot/core'
import type { Idle, Loading, Result, Target, Unexpected } from '@upshot/core'
import { useAction, useResource } from '@upshot/react'
import { actionStore, type ActionStore } from '@upshot/svelte'
import { describe, expectTypeOf, it } from 'vitest'
import { api, users, type Rename, type User } from './app.js'

type Problem = 'taken' | Unexpected
type Summary = { id: number; title: string }

const cache = createCache()
const billing = group('billing')
const Post = entity('post', (post: Summary) => post.id)
const detail = { id: 1, title: 'Hi', body: 'Text' }

const rename = action('rename', (change: Rename, { signal }) => api.rename(change, signal), {
  scope: (change) => expectTypeOf(change).toEqualTypeOf<Rename>(),
  onDone: (saved) => expectTypeOf(saved).toEqualTypeOf<User>(),
  onFailed: (error) => expectTypeOf(error).toEqualTypeOf<Problem>(),
})

describe('action', () => {
  it('infers its input, error and value', () => {
    expectTypeOf(rename).toEqualTypeOf<Action<Rename, Problem, User>>()
    expectTypeOf(rename.run).returns.toEqualTypeOf<Promise<Result<Problem, User>>>()
    action('ping', (_: void, { progress }) => Ok(progress(0.5))).run(cache)
    // @ts-expect-error the input is wrong
    rename.run(cache, 'Ada')
  })

  it('gives those types to a hook and a store, and to their options', () => {
    const [state, controls] = useAction(rename, {
      onDone: (saved, change) =>
        expectTypeOf([saved, change] as const).toEqualTypeOf<readonly [User, Rename]>(),
      onFailed: (error) => expectTypeOf(error).toEqualTypeOf<Problem>(),
    })
    expectTypeOf(state).toEqualTypeOf<Idle | Loading<Problem, User>>()
    expectTypeOf(controls).toEqualTypeOf<ActionControls<Rename, Problem, User>>()
    expectTypeOf(actionStore(rename)).toEqualTypeOf<ActionStore<Rename, Problem, User>>()
  })

  it('has no Unexpected once it has a catch', () => {
    const save = action('save', () => Ok(1), { catch: () => 'broken' })
    expectTypeOf(useAction(save)[0]).toEqualTypeOf<Idle | Loading<'broken', number>>()
    useAction(save)[1].run()
  })

  it('leaves concurrency to its definition', () => {
    // @ts-expect-error only the definition sets it
    useAction(rename, { concurrency: 'queue' })
    // @ts-expect-error the same for a store
    actionStore(rename, { concurrency: 'queue' })
  })

  it('needs a client if its function does', () => {
    const save = action('save', (change: Rename, _, client: typeof api) => client.rename(change))
    expectTypeOf(save.using(api)).toEqualTypeOf<Action<Rename, Problem, User>>()
    // @ts-expect-error it has no client yet
    useAction(save)
    // @ts-expect-error that is no client
    save.using('api')
    useAction(action('save', (_: void, _context, client?: typeof api) => Ok(client)))
  })

  it('has queries of its calls and of all activity, which never fail', () => {
    const [calls] = useResource(rename.calls())
    expectTypeOf(calls).toEqualTypeOf<Loading<never, ActionCall<Rename>[]>>()
    calls.map((all) =>
      all.map((call) =>
        match(call).case({ Waiting: () => 0, Sending: () => 1, Refreshing: () => 2 }),
      ),
    )
    expectTypeOf(useResource(activity())[0]).toEqualTypeOf<
      Loading<never, { reads: number; writes: number }>
    >()
  })
})

describe('a group', () => {
  it('goes wherever no value type is needed, and nowhere else', () => {
    for (const method of [cache.invalidate, cache.remove, cache.cancel]) method(billing, users)
    useAction(rename, { invalidates: [billing, users, Post, Post(1)] })
    useAction(() => Ok(), { invalidates: () => [everything] })
    createCache({ actions: { invalidates: [everything], waitForRefresh: true } })
    // @ts-expect-error its values have no one type
    patch(billing, (old) => old)
    // @ts-expect-error the same for set
    cache.set(everything, (old: unknown) => old)
    // @ts-expect-error a resource is no group
    resource('invoices', () => Ok(1), { groups: [users] })
    // @ts-expect-error catch would change the type of every action
    createCache({ actions: { catch: () => 1 } })
  })

  it('leaves ActionOptions as a wrapper can call it', () => {
    const options: ActionOptions<Rename> = {}
    expectTypeOf(options.invalidates).toEqualTypeOf<
      ((input: Rename) => readonly Target[]) | undefined
    >()
    useAction((change: Rename) => api.rename(change), options)
  })
})

describe('an entity', () => {
  it('has the type of the fields that every copy has, and of its id', () => {
    expectTypeOf(Post).toEqualTypeOf<Entity<Summary, number>>()
    patch(Post(1), (post) => (expectTypeOf(post).toEqualTypeOf<Summary>(), post))
    cache.set(Post(1), detail)
    cache.set(Post, (post) => ({ ...post, title: '' }))
    expectTypeOf(cache.entries(Post(1))).toEqualTypeOf<[input: unknown, value: Summary][]>()
  })

  it('is pointed at in the value of each kind of resource', () => {
    resource('post', async () => Ok(detail), { holds: (post) => [Post.in(post), Post.in(null)] })
    pagedResource('feed', async () => Ok({ items: [detail] }), {
      key: (row) => row.id,
      holds: (rows) => [Post.in(rows)],
    })
    liveResource(
      'latest',
      async function* () {
        yield Ok(detail)
      },
      { groups: [billing], holds: (post) => [Post.in(post)] },
    )
    // @ts-expect-error the value is no post
    resource('count', async () => Ok({ id: 1 }), { holds: (value) => [Post.in(value)] })
  })

  it('refuses what only a query can do', () => {
    // @ts-expect-error it cannot be loaded
    cache.load(Post(1))
    // @ts-expect-error it has no one value
    cache.peek(Post(1))
    // @ts-expect-error one value cannot be every post
    cache.set(Post, detail)
    // @ts-expect-error from needs one query
    patch(Post(1), (post) => post, { from: detail })
  })
})

it('types from by the query', () => {
  const post = resource('post', async (_id: number) => Ok(detail))
  patch(post(1), (old) => old, { from: detail })
  // @ts-expect-error the body is missing
  patch(post(1), (old) => old, { from: { id: 1, title: 'Hi' } })
})
