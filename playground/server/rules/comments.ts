import { Err, Ok } from '@upshot/core'
import { Comment, type Author } from '../../shared/domain'
import { ApiError } from '../../shared/errors'
import type { CommentForm } from '../../shared/forms'
import { addComment, commentById, commentsOn, markRemoved } from '../store/comments'
import type { Db } from '../store/sql'
import { read } from './articles'

export async function list(db: Db, slug: string) {
  const article = await read(db, slug)
  return article.flatMapAsync(({ id }) => commentsOn(db, id).then(Ok))
}

/** Anyone can comment on a published article. The same comment sent twice is stored once. */
export async function add(db: Db, slug: string, form: CommentForm) {
  const article = await read(db, slug)
  const comment = Comment.Published({ ...form, publishedAt: new Date() })
  return article.flatMapAsync(async ({ id }) =>
    (await addComment(db, id, comment)) ? Ok() : Err(ApiError.IdTaken()),
  )
}

export async function remove(db: Db, id: string, author: Author) {
  const comment = await commentById(db, id)
  return comment
    .okOr(ApiError.NotFound({ what: 'comment' }))
    .filterType(
      (comment) => comment._state === 'Published',
      () => ApiError.AlreadyRemoved(),
    )
    .map((comment) =>
      Comment.Removed({ ...comment, removedBy: author.handle, removedAt: new Date() }),
    )
    .flatMapAsync((removed) => markRemoved(db, removed).then(Ok))
}
