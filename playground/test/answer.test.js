import { fetchEvents } from '@upshot/core/http'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { listen } from './listen'
import { scratchFiles } from './scratch'

const newFile = scratchFiles()
const question = 'Why  <b>so</b>\n\nslow? 🐌'

async function ask(url, form, lastId) {
  const heard = { tokens: [], lastId, error: undefined }
  for await (const chunk of fetchEvents(`${url}/api/demo/answer`, {
    json: { question, pause: 0, ...form },
    headers: lastId ? { 'Last-Event-ID': lastId } : {},
    schema: v.string(),
    until: 'done',
  })) {
    if (chunk.isErr()) return { ...heard, error: chunk.val }
    heard.tokens.push(chunk.val.data)
    heard.lastId = chunk.val.id
  }
  return heard
}

describe('the streamed answer', () => {
  test('comes word by word, with the question as typed, and ends with its mark', async () => {
    const { tokens, error } = await ask((await listen(newFile())).url)
    expect([tokens.slice(0, 2), tokens.at(-1), error]).toEqual([
      ['You ', 'asked: '],
      'screen.',
      undefined,
    ])
    expect(tokens.join('')).toContain(question)
  })

  test.each([0, 5])('is cut after %i words if told so', async (cutAfter) => {
    const { tokens, error } = await ask((await listen(newFile())).url, { cutAfter })
    expect([tokens.length, error._state]).toEqual([cutAfter, 'Network'])
  })

  test('resumes after each cut, until it is whole', async () => {
    const { url } = await listen(newFile())
    const parts = [await ask(url, { cutAfter: 20 })]
    while (parts.at(-1).error && parts.length < 10) {
      parts.push(await ask(url, { cutAfter: 20 }, parts.at(-1).lastId))
    }
    expect(parts).toHaveLength(4)
    expect(parts.flatMap(({ tokens }) => tokens)).toEqual((await ask(url)).tokens)
  })

  test.each([
    [{ question: ' ' }, undefined, 422, 'cannot be empty'],
    [{ cutAfter: -1 }, undefined, 422, 'cutAfter must be a whole number'],
    [{ pause: '5' }, undefined, 422, 'The pause must be a whole number'],
    [{}, '900', 400, 'Last-Event-ID'],
  ])('is refused for %j from %s', async (form, lastId, status, cause) => {
    const { error } = await ask((await listen(newFile())).url, form, lastId)
    expect(error).toMatchObject({ status, body: { message: expect.stringContaining(cause) } })
  })
})
