import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createClient, type Client } from '@libsql/client/sqlite3'
import { dependable } from './connection'
import { seed } from './seed'

const version = 1

const tables = [
  `CREATE TABLE authors (
    handle TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    password_hash TEXT NOT NULL
  ) STRICT`,
  `CREATE TABLE sessions (
    token_hash TEXT PRIMARY KEY,
    author TEXT NOT NULL REFERENCES authors,
    expires_at INTEGER NOT NULL
  ) STRICT`,
  `CREATE TABLE articles (
    id TEXT PRIMARY KEY,
    title TEXT NOT NULL,
    content TEXT NOT NULL,
    search_text TEXT NOT NULL,
    saved_at INTEGER NOT NULL,
    slug TEXT UNIQUE,
    published_by TEXT REFERENCES authors,
    CHECK ((slug IS NULL) = (published_by IS NULL))
  ) STRICT`,
  `CREATE TABLE comments (
    id TEXT PRIMARY KEY,
    article TEXT NOT NULL REFERENCES articles,
    name TEXT NOT NULL,
    content TEXT NOT NULL,
    published_at INTEGER NOT NULL,
    removed_by TEXT REFERENCES authors,
    removed_at INTEGER
  ) STRICT`,
  'CREATE INDEX comments_by_article ON comments (article, published_at)',
]

/** It only saves time, so a database with it is still version 1, and one without it gets it. */
const feedIndex =
  'CREATE INDEX IF NOT EXISTS articles_by_date ON articles (saved_at, slug) WHERE slug IS NOT NULL'

/**
 * Opens the database. A new one gets its tables and first articles: all of them, or none.
 * A statement waits `lockWait` ms for another process's lock, and then fails.
 */
export async function openDatabase(file: string, { lockWait = 5000 } = {}) {
  const url = pathToFileURL(file).href
  let setUp: Client | undefined
  try {
    await mkdir(dirname(file), { recursive: true })
    // Nothing is being served yet, so this client may block while it waits for a lock.
    setUp = createClient({ url, timeout: lockWait })
    await prepare(setUp)
    await setUp.execute(feedIndex)
    return dependable(createClient({ url, timeout: 0 }), lockWait)
  } catch (cause) {
    const reason = (cause as Error).message
    throw new Error(`Cannot use ${file}: ${reason}. Move it away, or pass --db.`, { cause })
  } finally {
    setUp?.close()
  }
}

async function prepare(db: Client) {
  const { rows } = await db.execute(
    'SELECT user_version, (SELECT count(*) FROM sqlite_schema) AS size FROM pragma_user_version',
  )
  const { user_version: found, size } = rows[0]!
  if (found === version) return
  if (found || size) throw new Error(`its schema version is ${found}, and ${version} is needed`)

  const transaction = await db.transaction('write')
  try {
    await transaction.batch([...tables, `PRAGMA user_version = ${version}`])
    await seed(transaction)
    await transaction.commit()
  } finally {
    transaction.close()
  }
}
