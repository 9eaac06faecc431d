// Made-up data for the short demos. Nothing here touches the blog.
import { randomInt } from 'node:crypto'
import { setTimeout as wait } from 'node:timers/promises'
import { fetchRequestHandler } from '@trpc/server/adapters/fetch'
import { Hono, type Context } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { router } from '../demos/parcel-router'
import { ApiError } from '../shared/errors'
import { streamAnswer } from './answer'
import { bookRoutes } from './book-routes'
import { refuse } from './http'

/** Lisbon is slow on purpose, so that a later request can overtake it. */
const stations = [
  { city: 'Oslo', celsius: 4, sky: 'Light snow', delay: 0 },
  { city: 'Nairobi', celsius: 24, sky: 'Clear', delay: 400 },
  { city: 'Lisbon', celsius: 17, sky: 'Showers', delay: 1500 },
]

/** Waits, but no longer than the client does. */
const stall = (c: Context, ms: number) =>
  wait(ms, undefined, { signal: c.req.raw.signal }).catch(() => {})

export function demoRoutes() {
  const triesByTicket = new Map<string, number>()
  let claps = 0

  function countTry(ticket: string) {
    const tries = (triesByTicket.get(ticket) ?? 0) + 1
    triesByTicket.set(ticket, tries)
    if (triesByTicket.size > 1000) triesByTicket.delete(triesByTicket.keys().next().value!)
    return tries
  }

  return new Hono()
    .get('/weather/:city', async (c) => {
      const station = stations.find(({ city }) => city === c.req.param('city'))
      if (!station) return refuse(c, ApiError.NotFound({ what: 'city' }))
      const { delay, ...weather } = station
      await stall(c, delay)
      return c.json(weather)
    })
    .get('/report/:ticket', async (c) => {
      // For each ticket: refuses the first try, stalls on the second, and answers the third.
      const tries = countTry(c.req.param('ticket'))
      if (tries === 2) await stall(c, 30_000)
      return tries < 3 ? refuse(c, ApiError.Unavailable()) : c.json({ tries })
    })
    .route('/', bookRoutes())
    .all(
      '/trpc/*',
      bodyLimit({
        maxSize: 256_000,
        onError: (c) => refuse(c, ApiError.TooLarge({ limit: 256_000 })),
      }),
      (c) => fetchRequestHandler({ endpoint: '/api/demo/trpc', req: c.req.raw, router }),
    )
    .post('/answer', streamAnswer)
    .get('/vitals', (c) =>
      c.json({ uptime: Math.round(process.uptime()), heap: process.memoryUsage().heapUsed }),
    )
    .get('/claps', (c) => c.json({ count: claps }))
    .post('/claps', async (c) => {
      // Slow on purpose, so that there is time to look at the patch.
      await stall(c, 4000)
      return c.json({ count: ++claps })
    })
    .get('/dice', (c) => c.json([randomInt(1, 7), randomInt(1, 7), randomInt(1, 7)]))
}
