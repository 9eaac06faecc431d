import { useCache } from '@upshot/react'
import type { ReactNode } from 'react'
import { ErrorBoundary, getErrorMessage, type FallbackProps } from 'react-error-boundary'
import { startAfresh } from '../../shared/recovery'

function Crash({ error, resetErrorBoundary }: FallbackProps) {
  return (
    <div className="problem" role="alert">
      <p>
        <strong>This part of the page broke</strong>
        {getErrorMessage(error)}
      </p>
      <button className="button" onClick={resetErrorBoundary}>
        Try again
      </button>
    </div>
  )
}

/** Catches what its children throw. It also starts over when `resetOn` changes. */
export function Boundary({ resetOn, children }: { resetOn?: unknown; children: ReactNode }) {
  const cache = useCache()

  return (
    <ErrorBoundary
      FallbackComponent={Crash}
      resetKeys={[resetOn]}
      onReset={({ reason }) => reason === 'imperative-api' && startAfresh(cache)}
    >
      {children}
    </ErrorBoundary>
  )
}
