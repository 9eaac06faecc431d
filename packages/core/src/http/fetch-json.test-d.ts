import { type } from 'arktype'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import type { AsyncResult } from '../index.js'
import { fetchJson, type HttpError } from './index.js'

test("the value is the schema's output, or unknown", () => {
  const valibot = v.pipe(v.string(), v.transform(Number))
  const zod = z.string().transform(Number)
  expectTypeOf(fetchJson('', { schema: valibot })).toEqualTypeOf<AsyncResult<HttpError, number>>()
  expectTypeOf(fetchJson('', { schema: zod })).toEqualTypeOf<AsyncResult<HttpError, number>>()
  expectTypeOf(fetchJson('', { json: 1, fetch })).toEqualTypeOf<AsyncResult<HttpError, unknown>>()
})

test('a type cannot be claimed without a schema', () => {
  // @ts-expect-error nothing would check it
  fetchJson<number>('')
})

test("ArkType's output is the value too", () => {
  const schema = type('string.numeric.parse')
  expectTypeOf(fetchJson('', { schema })).toEqualTypeOf<AsyncResult<HttpError, number>>()
})

test('parse is handed the text and the reply, and claims no type', () => {
  const parsed = fetchJson('', { parse: (text, { headers }) => text.length + +headers.has('link') })
  expectTypeOf(parsed).toEqualTypeOf<AsyncResult<HttpError, unknown>>()
})
