import type { Client, InStatement } from '@libsql/client/sqlite3'
import type { Db } from './sql'

export interface Connection extends Db {
  close(): void
}

/**
 * A client on which a statement that has succeeded is also stored.
 *
 * libsql leaves a statement that met a lock unfinished, and SQLite commits nothing on a connection
 * that has one: later writes succeed there, and vanish. So a failure ends the connection, and
 * statements take turns, lest one get that connection before it is ended.
 */
export function dependable(client: Client): Connection {
  let previous: Promise<unknown> = Promise.resolve()
  const replace = () => client.closed || client.reconnect()
  return {
    execute(statement: InStatement) {
      const result = previous.then(() => client.execute(statement))
      previous = result.catch(replace)
      return result
    },
    close: () => client.close(),
  }
}
