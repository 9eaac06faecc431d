import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { Err, Ok } from '../index.js'
import { replying } from './fixtures/server.js'
import { fetchJson } from './index.js'

const toDate = (text) => new Date(text)
const isFree = async (name) => name !== 'taken'

describe.each([
  [
    'Valibot',
    v.object({ at: v.pipe(v.string(), v.transform(toDate)), tags: v.array(v.string()) }),
    v.pipeAsync(v.string(), v.checkAsync(isFree, 'in use')),
  ],
  [
    'Zod',
    z.object({ at: z.string().transform(toDate), tags: z.array(z.string()) }),
    z.string().refine(isFree, 'in use'),
  ],
])('with %s', (_, Post, Name) => {
  const get = async (schema, status, body) =>
    fetchJson(await replying(status, JSON.stringify(body)), { schema })

  test("the value is the schema's output", async () => {
    const result = await get(Post, 200, { at: '2000-01-01', tags: [], extra: 1 })
    expect(result).toStrictEqual(Ok({ at: new Date('2000-01-01'), tags: [] }))
  })

  test('a mismatch is Invalid, with each issue as plain data', async () => {
    const message = expect.stringContaining('string')
    const issues = [
      { message, path: ['at'] },
      { message, path: ['tags', 1] },
    ]
    const result = await get(Post, 200, { at: 1, tags: ['a', 2] })
    expect(result).toStrictEqual(Err({ _state: 'Invalid', issues }))
  })

  test('an empty body is checked too', async () => {
    expect((await get(Post, 204)).val).toMatchObject({ _state: 'Invalid', issues: [{ path: [] }] })
  })

  test('an async check is waited for', async () => {
    expect(await get(Name, 200, 'ada')).toStrictEqual(Ok('ada'))
    expect((await get(Name, 200, 'taken')).val.issues).toEqual([{ message: 'in use', path: [] }])
  })

  test("an error's body is not checked", async () => {
    expect((await get(Post, 404, 'gone')).val).toEqual({
      _state: 'Status',
      status: 404,
      body: 'gone',
    })
  })
})

describe('with ArkType, whose schemas are functions', () => {
  const Post = type({ at: 'string.date.parse', tags: 'string[]' })
  const get = async (body) => fetchJson(await replying(200, JSON.stringify(body)), { schema: Post })

  test("the value is the schema's output", async () => {
    const result = await get({ at: '2000-01-01', tags: [] })
    expect(result).toStrictEqual(Ok({ at: new Date('2000-01-01'), tags: [] }))
  })

  test('a mismatch is Invalid, with each issue as plain data', async () => {
    const message = expect.stringContaining('string')
    const issues = [
      { message, path: ['at'] },
      { message, path: ['tags', 1] },
    ]
    expect(await get({ at: 1, tags: ['a', 2] })).toStrictEqual(Err({ _state: 'Invalid', issues }))
  })
})
