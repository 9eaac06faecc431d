import { Hono } from 'hono'
import { secureHeaders } from 'hono/secure-headers'
import { ApiError } from '../shared/errors'
import { blogRoutes } from './blog-routes'
import { demoRoutes } from './demo-routes'
import { refuse } from './http'
import type { Db } from './store/sql'

/** Everything under /api. `heartbeat` is the longest silence of a live stream, in ms. */
export const createApi = (db: Db, { heartbeat = 10_000 } = {}) =>
  new Hono()
    .basePath('/api')
    .use(secureHeaders())
    .use((c, next) => {
      // The browser must keep no draft that it could show after a log-out.
      c.header('Cache-Control', 'no-store')
      return next()
    })
    .route('/', blogRoutes(db, heartbeat))
    .route('/demo', demoRoutes())
    .notFound((c) => refuse(c, ApiError.NotFound({ what: 'endpoint' })))
    .onError((error, c) => {
      if (!c.req.raw.signal.aborted) console.error(error)
      return refuse(c, ApiError.Unavailable())
    })
