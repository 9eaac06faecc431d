import type { Loading, Maybe, Phase } from '@upshot/core'
import { Match, useAction, useResource } from '@upshot/react'
import { useState } from 'react'
import { removeComment } from '../../shared/actions'
import { session } from '../../shared/data'
import type { ShownComment } from '../../shared/domain'
import type { Failure } from '../../shared/errors'
import { outbox } from '../../shared/owner'
import { liveness } from '../../shared/phases'
import { commentsIn, isWaiting, unlisted } from '../../shared/post-comment'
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

export function Comments({ slug, list, phase, failure, onRetry }: Props) {
  const [author] = useResource(session())
  const [notRemoved, setNotRemoved] = useState<Record<string, Failure>>({})
  const [, { run: remove }] = useAction(removeComment, {
    onFailed: (error, { id }) => setNotRemoved((others) => ({ ...others, [id]: error })),
  })
  const [queued] = useResource(outbox.queue())
  const queue = commentsIn(queued.unwrapOr([]))
  const others = unlisted(slug, queue, list)
  const notLoaded = (error: Failure) => (
    <Problem title="The comments did not load" error={error} onRetry={onRetry} />
  )
  const live = liveness(phase)
  const mayRemove = author.isDone() && author.val

  return (
    <section className="comments" aria-labelledby="comments">
      <div className="row">
        <h2 id="comments">Comments</h2>
        <span className="badge" data-state={live.state}>
          {live.text}
        </span>
      </div>
      <Match
        value={list}
        Pending={failure.isSome() ? notLoaded(failure.val) : <Skeleton rows={1} />}
        Failed={({ val }) => notLoaded(val)}
        Done={({ val }) => (
          <>
            <Outdated title="New comments may be missing" failure={failure} onRetry={onRetry} />
            <ul>
              {val.map((comment) => (
                <CommentItem
                  key={comment.id}
                  comment={comment}
                  isWaiting={isWaiting(comment.id, queue)}
                  removalError={notRemoved[comment.id]}
                  onRemove={mayRemove ? (id) => remove({ slug, id }) : undefined}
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
