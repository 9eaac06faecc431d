import { wasNot } from '../../shared/errors'
import { initial } from '../../shared/format'
import { outbox } from '../../shared/owner'
import type { QueuedComment } from '../../shared/post-comment'
import { Problem } from '../ui/Problem'

/** A comment that only this browser has. */
export function QueuedItem({ write }: { write: QueuedComment }) {
  const { id, input } = write

  return (
    <li className="comment">
      <span className="avatar" aria-hidden>
        {initial(input.name)}
      </span>
      <div className="row">
        <strong dir="auto">{input.name}</strong>
        <span className="badge" data-state={write._state === 'Refused' ? 'Failed' : 'Pending'}>
          {write._state}
        </span>
      </div>
      <p dir="auto">{input.content}</p>
      {write._state === 'Refused' && (
        <div className="refusal">
          <Problem title={`This comment ${wasNot(write.error)} posted`} error={write.error} />
          <div className="row">
            <button className="button" onClick={() => outbox.retry(id)}>
              Post again
            </button>
            <button className="link" onClick={() => outbox.discard(id)}>
              Discard
            </button>
          </div>
        </div>
      )}
    </li>
  )
}
