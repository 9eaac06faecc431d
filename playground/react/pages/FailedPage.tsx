import type { Failure } from '../../shared/errors'
import { Heading } from '../ui/Heading'
import { Problem } from '../ui/Problem'
import { Missing } from './Missing'

export function FailedPage({ error, onRetry }: { error: Failure; onRetry: () => void }) {
  if (error._state === 'NotFound') return <Missing what={error.what} />
  return (
    <>
      <Heading text="This page did not load" />
      <Problem error={error} onRetry={onRetry} />
    </>
  )
}
