import { once } from 'node:events'
import { createServer } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { onTestFinished } from 'vitest'
import { createApi } from '../server/api'
import { openDatabase } from '../server/store/database'
import { client } from './client'

/** The API alone on a loopback port, until the test ends. `statements` is all the SQL it ran. */
export async function listen(file, options) {
  const db = await openDatabase(file)
  const statements = []
  const watched = { execute: (statement) => (statements.push(statement), db.execute(statement)) }
  const server = createServer(getRequestListener(createApi(watched, options).fetch))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${server.address().port}`

  function stop() {
    server.close()
    server.closeAllConnections()
    db.close()
  }
  onTestFinished(stop)
  return { url, db, statements, stop, api: client((path, init) => fetch(url + path, init)) }
}
