import { explain, mayPass, type Failure } from '../../shared/errors'

interface Props {
  error: Failure
  title?: string
  /** Offered only for an error that may pass. */
  onRetry?: () => void
}

export function Problem({ error, title, onRetry }: Props) {
  return (
    <div className="problem" role="alert">
      <p>
        <strong>
          {title} <code>{error._state}</code>
        </strong>
        {explain(error)}
      </p>
      {onRetry && mayPass(error) && (
        <button className="button" onClick={() => onRetry()}>
          Try again
        </button>
      )}
    </div>
  )
}
