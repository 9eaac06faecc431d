import type { InArgs, InStatement, ResultSet, Row } from '@libsql/client/sqlite3'
import { Maybe } from '@upshot/core'

/** A connection or a transaction. */
export interface Db {
  execute(statement: InStatement): Promise<ResultSet>
}

export const all = async (db: Db, sql: string, args: InArgs = []): Promise<Row[]> =>
  (await db.execute({ sql, args })).rows

export const first = async (db: Db, sql: string, args: InArgs): Promise<Maybe<Row>> =>
  Maybe.from((await all(db, sql, args))[0])

/** Runs a write, and tells whether it changed a row. */
export const changes = async (db: Db, sql: string, args: InArgs): Promise<boolean> =>
  (await db.execute({ sql, args })).rowsAffected > 0
