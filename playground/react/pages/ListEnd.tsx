import type { Edge } from '@upshot/core'
import { Match } from '@upshot/react'
import { useEffect, useRef } from 'react'
import type { Failure } from '../../shared/errors'
import { focusLastTeaser, whenNear } from '../../shared/list-end'
import { Problem } from '../ui/Problem'
import { Spinner } from '../ui/Spinner'

/** Goes under the articles, and loads the next page as it comes near. A failure waits for a press. */
export function ListEnd({ more, loadMore }: { more: Edge<Failure>; loadMore: () => void }) {
  const end = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (more._state === 'More') return whenNear(end.current!, loadMore)
  }, [more, loadMore])

  function press() {
    focusLastTeaser()
    loadMore()
  }

  return (
    <div className="list-end" ref={end}>
      <Match
        value={more}
        More={
          <button className="button" onClick={press}>
            More articles
          </button>
        }
        Pending={<Spinner />}
        Failed={({ val }) => <Problem title="No more were loaded" error={val} onRetry={press} />}
        End={<p className="hint">That is all.</p>}
      />
    </div>
  )
}
