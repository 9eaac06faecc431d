import type { Row } from '@libsql/client/sqlite3'
import { Comment, type StoredComment } from '../../shared/domain'
import { all, changes, first, type Db } from './sql'

type In<State> = Extract<StoredComment, { _state: State }>

function toComment(row: Row): StoredComment {
  const comment = Comment.Published({
    id: String(row.id),
    name: String(row.name),
    content: String(row.content),
    publishedAt: new Date(Number(row.published_at)),
  })
  if (row.removed_by === null) return comment
  const removedAt = new Date(Number(row.removed_at))
  return Comment.Removed({ ...comment, removedBy: String(row.removed_by), removedAt })
}

export async function commentById(db: Db, id: string) {
  const row = await first(db, 'SELECT * FROM comments WHERE id = ?', [id])
  return row.map(toComment)
}

/** The comments under an article that have not been removed, oldest first. */
export async function commentsOn(db: Db, articleId: string) {
  const rows = await all(
    db,
    'SELECT * FROM comments WHERE article = ? AND removed_by IS NULL ORDER BY published_at, rowid',
    [articleId],
  )
  return rows.map(toComment)
}

/** Stores a comment, unless its id is in use. Tells whether that id now holds these very words. */
export async function addComment(db: Db, articleId: string, comment: In<'Published'>) {
  const words = [comment.id, articleId, comment.name, comment.content]
  await changes(
    db,
    'INSERT INTO comments VALUES (?, ?, ?, ?, ?, NULL, NULL) ON CONFLICT DO NOTHING',
    [...words, comment.publishedAt],
  )
  const sql = 'SELECT 1 FROM comments WHERE (id, article, name, content) = (?, ?, ?, ?)'
  return (await first(db, sql, words)).isSome()
}

/** Each removal is dated after the one before, whatever the clock says, so that a stream can resume. */
export async function markRemoved(db: Db, { id, removedBy, removedAt }: In<'Removed'>) {
  await changes(
    db,
    `UPDATE comments AS own SET removed_by = ?, removed_at = max(
       ?, (SELECT ifnull(max(removed_at), 0) + 1 FROM comments WHERE article = own.article))
     WHERE id = ? AND removed_by IS NULL`,
    [removedBy, removedAt, id],
  )
}

/**
 * How far a reader has followed an article's comments. No row is ever deleted, so rows are numbered
 * in the order in which they came.
 */
export interface Progress {
  lastRow: number
  lastRemoval: number
}

/** The comments that have come or gone since then, in the order in which they came. */
export async function commentsSince(db: Db, articleId: string, since: Progress) {
  const rows = await all(
    db,
    `SELECT rowid, * FROM comments WHERE article = ? AND (rowid > ? OR removed_at > ?)
     ORDER BY rowid`,
    [articleId, since.lastRow, since.lastRemoval],
  )
  return rows.map((row) => ({
    row: Number(row.rowid),
    /** 0 for one that stands. */
    removal: Number(row.removed_at),
    comment: toComment(row),
  }))
}
