import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import type { Result } from '../index.js'
import {
  fetchEvents,
  type FetchEventsOptions,
  fetchLines,
  type HttpError,
  type ServerEvent,
} from './index.js'

type Chunks<T> = AsyncIterableIterator<Result<HttpError, T>>
const schema = z.string().transform(Number)

test("an event's data is text, the schema's output, or unknown if it may have been parsed", () => {
  expectTypeOf(fetchEvents('')).toEqualTypeOf<Chunks<ServerEvent<string>>>()
  expectTypeOf(fetchEvents('', { until: ({ data }) => data === '[DONE]' })).toEqualTypeOf<
    Chunks<ServerEvent<string>>
  >()
  expectTypeOf(fetchEvents('', { schema })).toEqualTypeOf<Chunks<ServerEvent<number>>>()
  expectTypeOf(fetchEvents('', { parse: (text) => text.length })).toEqualTypeOf<
    Chunks<ServerEvent<unknown>>
  >()
  expectTypeOf(fetchEvents('', {} as FetchEventsOptions)).toEqualTypeOf<
    Chunks<ServerEvent<unknown>>
  >()
})

test("a line is the schema's output, or unknown", () => {
  expectTypeOf(fetchLines('', { schema })).toEqualTypeOf<Chunks<number>>()
  expectTypeOf(fetchLines('')).toEqualTypeOf<Chunks<unknown>>()
})

test('a type cannot be claimed without a schema', () => {
  // @ts-expect-error nothing would check it
  fetchEvents<number>('')
  // @ts-expect-error nothing would check it
  fetchLines<number>('')
})
