import type { Query } from '@upshot/core'
import { Match, useResource } from '@upshot/react'
import { Outdated } from '../../react/ui/Outdated'
import { Problem } from '../../react/ui/Problem'
import { Spinner } from '../../react/ui/Spinner'
import type { Failure } from '../../shared/errors'

interface Props<T> {
  caption: string
  query: Query<Failure, T>
  lines: (value: T) => string[]
}

/** Reads one query, and shows it as lines of text. */
export function View<T>({ caption, query, lines }: Props<T>) {
  const [state, { reload, failure }] = useResource(query, {
    keepOnFailure: true,
    refreshOnReconnect: true,
  })

  return (
    <figure className="view">
      <figcaption>{caption}</figcaption>
      <Match
        value={state}
        Pending={<Spinner />}
        Failed={({ val }) => <Problem error={val} onRetry={reload} />}
        Done={({ val }) => (
          <>
            {lines(val).map((line) => (
              <p key={line} dir="auto">
                {line}
              </p>
            ))}
            <Outdated
              title="This may be out of date"
              failure={failure}
              onRetry={reload}
            />
          </>
        )}
      />
    </figure>
  )
}
