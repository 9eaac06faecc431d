import { Hono, type Context } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { secureHeaders } from 'hono/secure-headers'
import { ApiError } from '../shared/errors'
import { blogRoutes } from './blog-routes'
import { demoRoutes } from './demo-routes'
import { refuse } from './http'
import type { Db } from './store/sql'

const limit = 256_000

function refuseTooLarge(c: Context) {
  // The rest of the body stays unread, so the client must not send another request behind it.
  c.header('Connection', 'close')
  return refuse(c, ApiError.TooLarge({ limit }))
}

/** Everything under /api. */
export const createApi = (db: Db) =>
  new Hono()
    .basePath('/api')
    .use(secureHeaders())
    .use((c, next) => {
      // The browser must keep no draft that it could show after a log-out.
      c.header('Cache-Control', 'no-store')
      return next()
    })
    .use(bodyLimit({ maxSize: limit, onError: refuseTooLarge }))
    .route('/', blogRoutes(db))
    .route('/demo', demoRoutes())
    .notFound((c) => refuse(c, ApiError.NotFound({ what: 'endpoint' })))
    .onError((error, c) => {
      if (!c.req.raw.signal.aborted) console.error(error)
      return refuse(c, ApiError.Unavailable())
    })
