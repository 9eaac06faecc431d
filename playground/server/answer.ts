// A made-up answer that arrives word by word, as that of a language model does.
import type { Context } from 'hono'
import { streamSSE } from 'hono/streaming'
import { ApiError } from '../shared/errors'
import { QuestionForm } from '../shared/forms'
import { refuse } from './http'
import { readForm } from './read-form'

const answerTo = (question: string) =>
  `You asked: “${question}” This server knows nothing about that, but it can take its time in ` +
  'saying so. Each word is an event of its own, and one more event marks the end. Without that ' +
  'mark, an answer that was cut short would look just like one that is finished. Stop it half ' +
  'way, or have the connection cut, and see what stays on the screen.'

/** Each word with the space after it, so that they join to the text again. */
const tokensOf = (text: string) => text.split(/(?<=\s)(?=\S)/)

export async function streamAnswer(c: Context): Promise<Response> {
  const form = await readForm(c, QuestionForm)
  if (form.isErr()) return refuse(c, form.val)
  const { question, pause, cutAfter } = form.val
  const tokens = tokensOf(answerTo(question))

  const heard = Number(c.req.header('last-event-id') ?? 0)
  if (!Number.isInteger(heard) || heard < 0 || heard > tokens.length) {
    const reason = 'The Last-Event-ID is not the id of a word of this answer.'
    return refuse(c, ApiError.Malformed({ reason }))
  }

  return streamSSE(c, async (stream) => {
    const left = tokens.slice(heard)
    for (const [index, token] of left.slice(0, cutAfter).entries()) {
      if (stream.aborted) return
      await stream.writeSSE({ id: String(heard + index + 1), data: JSON.stringify(token) })
      await stream.sleep(pause)
    }
    // A cut is a clean close, as a proxy's is. Only the missing mark tells of it.
    const isCut = cutAfter !== undefined && cutAfter <= left.length
    if (!isCut) await stream.writeSSE({ event: 'done', data: '' })
  })
}
