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

export async function markRemoved(db: Db, { id, removedBy, removedAt }: In<'Removed'>) {
  const sql = 'UPDATE comments SET removed_by = ?, removed_at = ? WHERE id = ?'
  await changes(db, sql, [removedBy, removedAt, id])
}
