// What a follower of an article's comments has yet to hear. It is read from the comments themselves,
// and each event's id says how far the follower is, so a stream resumes after a restart too.
import { Err, Ok } from '@upshot/core'
import { CommentNews } from '../../shared/domain'
import { ApiError } from '../../shared/errors'
import { commentsSince, type Progress } from '../store/comments'
import type { Db } from '../store/sql'

export interface Report {
  news: CommentNews
  /** Where a follower stands who has heard it. */
  progress: Progress
}

export const eventIdOf = (articleId: string, { lastRow, lastRemoval }: Progress) =>
  `${articleId}.${lastRow}.${lastRemoval}`

/** None for a follower who starts afresh, as one must whose id is of another article or database. */
export function progressOf(articleId: string, eventId: string | undefined) {
  if (!eventId) return Ok(undefined)
  const [, article, row, removal] = /^(.+)\.(\d{1,15})\.(\d{1,15})$/.exec(eventId) ?? []
  if (!article) {
    return Err(ApiError.Malformed({ reason: 'The Last-Event-ID is not the id of an event.' }))
  }
  const progress: Progress = { lastRow: Number(row), lastRemoval: Number(removal) }
  return Ok(article === articleId ? progress : undefined)
}

/** One reading of the database, so that nothing can fall between its reports. */
export async function newsSince(db: Db, articleId: string, since?: Progress): Promise<Report[]> {
  const from = since ?? { lastRow: 0, lastRemoval: 0 }
  const rows = await commentsSince(db, articleId, from)
  const lastRemoval = rows.reduce((last, { removal }) => Math.max(last, removal), from.lastRemoval)
  const standing = rows.flatMap(({ row, comment }) =>
    comment._state === 'Published' ? [{ row, comment }] : [],
  )
  if (!since) {
    const news = CommentNews.All({ comments: standing.map(({ comment }) => comment) })
    return [{ news, progress: { lastRow: rows.at(-1)?.row ?? 0, lastRemoval } }]
  }

  // A comment that came and went unheard is never mentioned.
  const removals = rows
    .filter(({ row }) => row <= since.lastRow)
    .sort((a, b) => a.removal - b.removal)
    .map(({ removal, comment }) => ({
      news: CommentNews.Removed({ id: comment.id }),
      progress: { lastRow: since.lastRow, lastRemoval: removal },
    }))
  const additions = standing.map(({ row, comment }) => ({
    news: CommentNews.Added({ comment }),
    progress: { lastRow: row, lastRemoval },
  }))
  // Removals go first, since the progress of an addition counts them all as heard.
  return [...removals, ...additions]
}
