import { setTimeout as wait } from 'node:timers/promises'
import { LibsqlError, type Client, type InStatement } from '@libsql/client/sqlite3'
import type { Db } from './sql'

export interface Connection extends Db {
  close(): void
}

const isBusy = (error: unknown) => error instanceof LibsqlError && error.code === 'SQLITE_BUSY'

/**
 * A client on which a statement that has succeeded is also stored, and one that meets another
 * process's lock is tried again for `lockWait` ms. SQLite can wait for a lock itself, but it would
 * stop the whole server meanwhile, so give this a client that does not wait.
 */
export function dependable(client: Client, lockWait: number): Connection {
  let previous: Promise<unknown> = Promise.resolve()

  // libsql leaves a statement that met a lock unfinished, and SQLite commits nothing on a connection
  // that has one: later writes succeed there, and vanish. So a failure replaces the connection, and
  // statements take turns, so that none gets the old connection first.
  function tryOnce(statement: InStatement) {
    const result = previous.then(() => client.execute(statement))
    previous = result.catch(() => client.closed || client.reconnect())
    return result
  }

  return {
    async execute(statement) {
      const deadline = performance.now() + lockWait
      for (let pause = 5; ; pause = Math.min(pause * 2, 250)) {
        try {
          return await tryOnce(statement)
        } catch (error) {
          if (!isBusy(error) || performance.now() >= deadline) throw error
          await wait(pause)
        }
      }
    },
    close: () => client.close(),
  }
}
