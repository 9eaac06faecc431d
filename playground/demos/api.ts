// Each call gives a Result: the checked reply, or an ApiError.
import * as v from 'valibot'
import { request } from '../shared/request'

const Reading = v.object({
  city: v.string(),
  celsius: v.number(),
  sky: v.string(),
})
export type Reading = v.InferOutput<typeof Reading>

const Report = v.object({ tries: v.number() })
const Claps = v.object({ count: v.number() })
const Vitals = v.object({ uptime: v.number(), heap: v.number() })

const Titled = v.object({ id: v.number(), title: v.string() })
export type Titled = v.InferOutput<typeof Titled>

const Book = v.object({ ...Titled.entries, pages: v.number() })
const Loan = v.object({ book: Titled, days: v.number() })

export const api = {
  weather: (city: string, signal?: AbortSignal) =>
    request(`/demo/weather/${encodeURIComponent(city)}`, Reading, {
      signal,
    }),

  report: (ticket: string, signal: AbortSignal) =>
    request(`/demo/report/${ticket}`, Report, { signal }),

  vitals: (signal: AbortSignal) =>
    request('/demo/vitals', Vitals, { signal }),

  claps: (signal: AbortSignal) =>
    request('/demo/claps', Claps, { signal }),

  clap: () =>
    request('/demo/claps', Claps, { method: 'POST', json: {} }),

  shelf: (signal: AbortSignal) =>
    request('/demo/books', v.array(Titled), { signal }),

  loans: (signal: AbortSignal) =>
    request('/demo/loans', v.array(Loan), { signal }),

  book: (id: number, signal: AbortSignal) =>
    request(`/demo/books/${id}`, Book, { signal }),

  rename: ({ id, title }: Titled, signal: AbortSignal) =>
    request(`/demo/books/${id}`, Book, {
      method: 'PUT',
      json: { title },
      signal,
    }),

  dice: (signal: AbortSignal) =>
    request('/demo/dice', v.array(v.number()), { signal }),
}
