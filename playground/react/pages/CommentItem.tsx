import { Match } from '@upshot/react'
import type { ShownComment } from '../../shared/domain'
import { wasNot, type Failure } from '../../shared/errors'
import { initial, moment } from '../../shared/format'
import { isFirstClick } from '../../shared/forms'
import { Problem } from '../ui/Problem'

interface Props {
  comment: ShownComment
  /** Whether it is in the outbox, between tries. */
  isWaiting: boolean
  removalError?: Failure
  onRemove?: (id: string) => void
}

export function CommentItem({ comment, isWaiting, removalError, onRemove }: Props) {
  return (
    <li className="comment">
      <span className="avatar" aria-hidden>
        {initial(comment.name)}
      </span>
      <div className="row">
        <strong dir="auto">{comment.name}</strong>
        <Match
          value={comment}
          Sending={
            <span className="badge" data-state="Pending">
              {isWaiting ? 'Waiting' : 'Sending'}
            </span>
          }
          Published={({ id, name, publishedAt }) => (
            <>
              <span className="hint">{moment(publishedAt)}</span>
              {onRemove && (
                <button
                  className="link"
                  aria-label={`Remove the comment by ${name}`}
                  onClick={(event) => isFirstClick(event) && onRemove(id)}
                >
                  Remove
                </button>
              )}
            </>
          )}
        />
      </div>
      <p dir="auto">{comment.content}</p>
      {removalError && (
        <div className="refusal">
          <Problem
            title={`This comment ${wasNot(removalError)} removed`}
            error={removalError}
            onRetry={onRemove && (() => onRemove(comment.id))}
          />
        </div>
      )}
    </li>
  )
}
