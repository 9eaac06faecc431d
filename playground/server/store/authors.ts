import { createHash } from 'node:crypto'
import type { Row } from '@libsql/client/sqlite3'
import type { Author } from '../../shared/domain'
import { changes, first, type Db } from './sql'

const toAuthor = (row: Row): Author => ({ handle: String(row.handle), name: String(row.name) })

// Only a token's hash is stored, so a copy of the database logs nobody in.
const digest = (token: string) => createHash('sha256').update(token).digest('hex')

export const addAuthor = (db: Db, { handle, name }: Author, passwordHash: string) =>
  changes(db, 'INSERT INTO authors VALUES (?, ?, ?)', [handle, name, passwordHash])

export async function accountOf(db: Db, handle: string) {
  const row = await first(db, 'SELECT * FROM authors WHERE handle = ?', [handle])
  return row.map((row) => ({ author: toAuthor(row), passwordHash: String(row.password_hash) }))
}

export async function addSession(db: Db, token: string, { handle }: Author, expiresAt: Date) {
  await changes(db, 'DELETE FROM sessions WHERE expires_at <= ?', [Date.now()])
  await changes(db, 'INSERT INTO sessions VALUES (?, ?, ?)', [digest(token), handle, expiresAt])
}

export const removeSession = (db: Db, token: string) =>
  changes(db, 'DELETE FROM sessions WHERE token_hash = ?', [digest(token)])

export async function authorOfSession(db: Db, token: string) {
  const row = await first(
    db,
    'SELECT * FROM sessions JOIN authors ON handle = author WHERE token_hash = ? AND expires_at > ?',
    [digest(token), Date.now()],
  )
  return row.map(toAuthor)
}
