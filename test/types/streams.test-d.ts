import { createCache, liveResource, match, Ok, patch, streamOf } from '@upshot/core'
import type { Idle, LiveContext, Loading, Maybe, Result } from '@upshot/core'
import type { StreamContext, Unexpected } from '@upshot/core'
import { fetchEvents, type HttpError, type ServerEvent } from '@upshot/core/http'
import { useResource, useStream } from '@upshot/react'
import { liveStore, streamStore } from '@upshot/svelte'
import { describe, expectTypeOf, it } from 'vitest'
import { ada, id, maybeId, offline, user } from './app.js'
import type { NotFound, Offline, User } from './app.js'

declare const arrivals: () => AsyncIterable<Result<NotFound, User>>
declare const readable: ReadableStream<Result<NotFound, User>>

type Latest = Loading<NotFound | Unexpected, User>

describe('useStream', () => {
  it('infers the latest chunk of an iterable, a ReadableStream, a promise or a generator', () => {
    expectTypeOf(useStream(arrivals, [])[0]).toEqualTypeOf<Latest>()
    expectTypeOf(useStream(() => readable, [])[0]).toEqualTypeOf<Latest>()
    expectTypeOf(useStream(async () => readable, [])[0]).toEqualTypeOf<Latest>()
    const [state] = useStream(async function* () {
      yield Ok(ada)
      yield* arrivals()
    }, [])
    expectTypeOf(state).toEqualTypeOf<Latest>()
  })

  it('infers a fold, with no annotation', () => {
    const [answer, { previous }] = useStream(
      ({ signal }) => fetchEvents('/api/answer', { until: 'done', signal }),
      [],
      { from: '', fold: (text, { data }) => text + data },
    )
    expectTypeOf(answer).toEqualTypeOf<Loading<HttpError | Unexpected, string>>()
    expectTypeOf(previous).toEqualTypeOf<Maybe<string>>()
  })

  it('types catch, and the error that reconnect sees', () => {
    const [state] = useStream(arrivals, [], {
      catch: offline,
      reconnect: { times: 3, when: (error) => error._state === 'Offline' },
    })
    expectTypeOf(state).toEqualTypeOf<Loading<NotFound | Offline, User>>()
  })

  it('is Idle only without a task', () => {
    expectTypeOf(useStream(maybeId ? arrivals : null, [])[0]).toEqualTypeOf<Idle | Latest>()
  })

  it('checks what the task says of last against its chunks', () => {
    const resume = ({ last }: StreamContext<ServerEvent>) =>
      fetchEvents(`/api/feed?after=${last.val?.id}`)
    expectTypeOf(useStream(resume, [])[1].previous).toEqualTypeOf<Maybe<ServerEvent>>()
    // @ts-expect-error a chunk is no number
    useStream((_: StreamContext<number>) => arrivals(), [])
  })

  it('has a phase that must be matched in full', () => {
    const { phase } = useStream(arrivals, [])[1]
    // @ts-expect-error Stopped is missing
    match(phase).with({ Idle: 0, Connecting: 0, Open: 0, Reconnecting: 0, Ended: 1 })
    match(phase).with({ Idle: 0, Connecting: 0, Open: 0, Reconnecting: 0, Ended: 1, Stopped: 0 })
  })

  it('refuses bare chunks, half a fold, retry, and an ordinary query', () => {
    async function* bare() {
      yield 'a'
    }
    // @ts-expect-error the chunks are no Results
    useStream(bare, [])
    // @ts-expect-error no from
    useStream(arrivals, [], { fold: (count: number) => count + 1 })
    // @ts-expect-error a stream reconnects
    useStream(arrivals, [], { retry: 2 })
    // @ts-expect-error not live
    useStream(user(id))
  })
})

describe('liveResource', () => {
  const online = liveResource('online', (_room: number) => arrivals())
  const names = liveResource('names', arrivals, {
    from: [] as string[],
    fold: (names, { name }) => [...names, name],
  })

  it('gives queries that serve wherever others do', async () => {
    expectTypeOf(useResource(online(id))[0]).toEqualTypeOf<Latest>()
    expectTypeOf(useStream(online(id))[0]).toEqualTypeOf<Latest>()
    expectTypeOf(useStream(maybeId && online(maybeId))[0]).toEqualTypeOf<Idle | Latest>()
    expectTypeOf(liveStore(() => online(id)).current).toEqualTypeOf<Latest>()
    expectTypeOf(await createCache().load(names())).toEqualTypeOf<
      Result<NotFound | Unexpected, string[]>
    >()
    patch(names, (list) => [...list, 'Ada'])
    createCache().invalidate(online.where((room) => room > 1))
  })

  it('takes select', () => {
    const [state] = useStream(names(), { select: (list) => list.length })
    expectTypeOf(state).toEqualTypeOf<Loading<NotFound | Unexpected, number>>()
  })

  it('cannot be read without the client that it needs', () => {
    const team = liveResource('team', (_: number, _context: LiveContext<User>, _token: string) =>
      arrivals(),
    )
    // @ts-expect-error no client
    useStream(team(id))
    expectTypeOf(useStream(team(id).using('token'))[0]).toEqualTypeOf<Latest>()
  })
})

describe('streamStore', () => {
  it('infers as the hook does, with and without a source', () => {
    expectTypeOf(streamStore(arrivals).current).toEqualTypeOf<Latest>()
    const names = streamStore(
      () => maybeId,
      (room) => {
        expectTypeOf(room).toEqualTypeOf<number>()
        return arrivals()
      },
      { from: '', fold: (text, { name }) => text + name },
    )
    expectTypeOf(names.current).toEqualTypeOf<Idle | Loading<NotFound | Unexpected, string>>()
    expectTypeOf(streamStore(() => id, arrivals).current).toEqualTypeOf<Latest>()
  })
})

it('streamOf takes only the Results that it is declared with', () => {
  streamOf<NotFound, User>((push) => {
    push(Ok(ada))
    // @ts-expect-error a bare value
    push(ada)
  })
})
