import type { ReactNode } from 'react'
import { isFirstClick, type Submission } from '../../shared/forms'
import { Problem } from './Problem'
import { Spinner } from './Spinner'

interface Props {
  submission: Submission
  /** What each button does, by its label. Enter presses the first. */
  buttons: Record<string, () => void>
  /** Shown in place of the usual message about a failed submit. */
  problem?: ReactNode
  children: ReactNode
}

export function Form({ submission, buttons, problem, children }: Props) {
  return (
    <form className="stack" onSubmit={(event) => event.preventDefault()}>
      {children}
      {problem ??
        (submission.isFailed() && submission.val._state !== 'Invalid' && (
          <Problem error={submission.val} />
        ))}
      <div className="row">
        {Object.entries(buttons).map(([label, submit]) => (
          <button
            key={label}
            className="button"
            onClick={(event) => isFirstClick(event) && submit()}
          >
            {label}
          </button>
        ))}
        {submission.isPending() && <Spinner label="Sending…" />}
      </div>
    </form>
  )
}
