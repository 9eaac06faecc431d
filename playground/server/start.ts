import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { createApi } from './api'
import { builtPages, livePages } from './pages'
import { openDatabase } from './store/database'

interface Settings {
  /** 0 takes any free port. */
  port: number
  database: string
  dev?: boolean
}

/** Serves the API and the pages on one port, to this machine only. Gives the address. */
export async function start({ port, database, dev }: Settings) {
  const db = await openDatabase(database)
  const server = createServer()
  const api = getRequestListener(createApi(db).fetch)
  // Listening comes before the build, so that a port in use is reported at once.
  await once(server.listen(port, '127.0.0.1'), 'listening')
  const pages = dev ? livePages(server) : builtPages()
  server.on('request', async (request, response) =>
    (request.url?.startsWith('/api/') ? api : await pages)(request, response),
  )
  await pages
  const bound = server.address() as AddressInfo
  return `http://${bound.address}:${bound.port}`
}
