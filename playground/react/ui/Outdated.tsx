import type { Maybe } from '@upshot/core'
import type { Failure } from '../../shared/errors'
import { Problem } from './Problem'

interface Props {
  failure: Maybe<Failure>
  title?: string
  onRetry: () => void
}

/** Goes beside a value that `keepOnFailure` has kept, and says why it was not refreshed. */
export function Outdated({ failure, title = 'This list may be out of date', onRetry }: Props) {
  return failure.isSome() && <Problem title={title} error={failure.val} onRetry={onRetry} />
}
