import { liveResource, type Loading, type Unexpected } from '@upshot/core'
import { fetchEvents, fetchLines, type HttpError, type ServerEvent } from '@upshot/core/http'
import { useStream } from '@upshot/react'
import { streamStore } from '@upshot/svelte'
import { expectTypeOf, test } from 'vitest'

const asText = { from: '', fold: (text: string, { data }: ServerEvent) => text + data }
type Text = Loading<HttpError | Unexpected, string>

test('a fold that is declared elsewhere fits a task with no annotations', () => {
  const store = streamStore(
    () => '/feed',
    (url, { signal }) => fetchEvents(url, { signal }),
    asText,
  )
  expectTypeOf(store.current).toEqualTypeOf<Text>()
  const [state] = useStream(({ signal }) => fetchEvents('/feed', { signal }), [], asText)
  expectTypeOf(state).toEqualTypeOf<Text>()
  const feed = liveResource(
    'feed',
    (url: string, { signal }) => fetchEvents(url, { signal }),
    asText,
  )
  expectTypeOf(useStream(feed('/feed'))[0]).toEqualTypeOf<Text>()
})

test('such a fold cannot claim a type for chunks that are unknown', () => {
  // @ts-expect-error a line with no schema is no ServerEvent
  useStream(({ signal }) => fetchLines('/feed', { signal }), [], asText)
})

test('so do a list to start from, and a test of errors that is declared elsewhere', () => {
  const append = (list: string[], { data }: ServerEvent) => [...list, data]
  const isCut = ({ _state }: HttpError | Unexpected) => _state === 'Network'
  const feed = liveResource('feed', (url: string, { signal }) => fetchEvents(url, { signal }), {
    from: [] as string[],
    fold: append,
    reconnect: { times: Infinity, when: isCut },
  })
  expectTypeOf(useStream(feed('/feed'))[0]).toEqualTypeOf<
    Loading<HttpError | Unexpected, string[]>
  >()
})
