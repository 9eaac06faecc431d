import { once } from 'node:events'
import { createServer, request as send } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { inject } from 'vitest'
import { createApi } from '../server/api'
import { openDatabase } from '../server/store/database'

async function addressOfPages(mode) {
  const reply = await fetch(`${inject('playgroundDirectory')}/${mode}`)
  if (!reply.ok) throw new Error(`The playground did not start. ${await reply.text()}`)
  return reply.text()
}

const forwardTo = (address) => (request, response) => {
  const { url, method, headers } = request
  const forwarded = send(address + url, { method, headers, agent: false }, (reply) =>
    reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
  )
  request.pipe(forwarded.on('error', (error) => response.destroy(error)))
}

/** Serves the pages that all suites share, and an API on a database of the caller's own. */
export async function startSite(file, mode = 'production') {
  const pages = forwardTo(await addressOfPages(mode))
  const db = await openDatabase(file)
  const api = getRequestListener(createApi(db).fetch)
  const server = createServer((request, response) =>
    (request.url.startsWith('/api/') ? api : pages)(request, response),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop() {
      server.close()
      server.closeAllConnections()
      db.close()
    },
  }
}
