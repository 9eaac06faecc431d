import { useStore } from '@nanostores/react'
import type { Loading, Maybe, Phase } from '@upshot/core'
import { Match, useAction, useResource } from '@upshot/react'
import { removeComment, session, withoutComment } from '../../shared/data'
import type { ShownComment } from '../../shared/domain'
import type { Failure } from '../../shared/errors'
import { current } from '../../shared/owner'
import { liveness } from '../../shared/phases'
import { isWaiting, unlisted } from '../../shared/post-comment'
import { Outdated } from '../ui/Outdated'
import { Problem } from '../ui/Problem'
import { Skeleton } from '../ui/Skeleton'
import { CommentBox } from './CommentBox'
import { CommentItem } from './CommentItem'
import { QueuedItem } from './QueuedItem'

interface Props {
  slug: string
  list: Loading<Failure, ShownComment[]>
  phase: Phase
  failure: Maybe<Failure>
  onRetry: () => void
}

const title = 'The comments did not load'

export function Comments({ slug, list, phase, failure, onRetry }: Props) {
  const [author] = useResource(session())
  const [removal, { run: remove }] = useAction(removeComment, {
    optimistic: (id) => withoutComment(slug, id),
  })
  const [outbox] = useResource(useStore(current).outbox.queue())
  const queue = outbox.unwrapOr([])
  const others = unlisted(slug, queue, list)
  const live = liveness(phase)
  const mayRemove = author.isDone() && author.val.isSome()

  return (
    <section className="comments" aria-labelledby="comments">
      <div className="row">
        <h2 id="comments">Comments</h2>
        <span className="badge" data-state={live.state}>
          {live.text}
        </span>
      </div>
      {removal.isFailed() && <Problem title="The comment was not removed" error={removal.val} />}
      <Match
        value={list}
        Pending={<Skeleton rows={1} />}
        Failed={({ val }) => <Problem title={title} error={val} onRetry={onRetry} />}
        Done={({ val }) => (
          <>
            <Outdated title={title} failure={failure} onRetry={onRetry} />
            <ul>
              {val.map((comment) => (
                <CommentItem
                  key={comment.id}
                  comment={comment}
                  isWaiting={isWaiting(comment.id, queue)}
                  onRemove={mayRemove ? remove : undefined}
                />
              ))}
              {!val.length && <li className="hint">No comments yet. Yours can be the first.</li>}
            </ul>
          </>
        )}
      />
      {others.length > 0 && (
        <ul aria-label="Not posted yet">
          {others.map((write) => (
            <QueuedItem key={write.id} write={write} />
          ))}
        </ul>
      )}
      <CommentBox slug={slug} />
    </section>
  )
}
