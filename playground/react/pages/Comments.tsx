import { useAction, useResource } from '@upshot/react'
import { comments, removeComment, session, withoutComment } from '../../shared/data'
import { Problem } from '../ui/Problem'
import { Skeleton } from '../ui/Skeleton'
import { CommentBox } from './CommentBox'
import { CommentItem } from './CommentItem'

export function Comments({ slug }: { slug: string }) {
  const [author] = useResource(session())
  const [list, { reload, previous }] = useResource(comments(slug), { refreshOnReconnect: true })
  const [removal, { run: remove }] = useAction(removeComment, {
    optimistic: (id) => withoutComment(slug, id),
  })
  const mayRemove = author.isDone() && author.val.isSome()

  return (
    <section className="comments" aria-labelledby="comments">
      <h2 id="comments">Comments</h2>
      {list.isPending() && previous.isNone() && <Skeleton rows={1} />}
      {list.isFailed() && (
        <Problem title="The comments did not load" error={list.val} onRetry={reload} />
      )}
      {removal.isFailed() && <Problem title="The comment was not removed" error={removal.val} />}

      {/* The last list that arrived, so that a failed refresh does not take it away. */}
      {previous.isSome() && (
        <ul>
          {previous.val.map((comment) => (
            <CommentItem
              key={comment.id}
              comment={comment}
              onRemove={mayRemove ? remove : undefined}
            />
          ))}
          {!previous.val.length && (
            <li className="hint">No comments yet. Yours can be the first.</li>
          )}
        </ul>
      )}
      <CommentBox slug={slug} />
    </section>
  )
}
