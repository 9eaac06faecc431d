import type { ServerEvent } from '@upshot/core/http'
import * as v from 'valibot'
import { events } from '../shared/request'

export interface Question {
  question: string
  /** Has the server close early, as a proxy might. */
  cutAfter?: number
}

export const whole = { question: 'Why an end mark?' }
export const cutShort = { ...whole, cutAfter: 20 }

// Without its end mark, the answer is a failure.
export const ask = (json: Question, signal: AbortSignal) =>
  events('/demo/answer', v.string(), { json, until: 'done', signal })

export const asText = {
  name: 'answer',
  from: '',
  fold: (text: string, word: ServerEvent) => text + word.data,
}
