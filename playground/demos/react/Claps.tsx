import { Match, useAction, useResource } from '@upshot/react'
import { Outdated } from '../../react/ui/Outdated'
import { Problem } from '../../react/ui/Problem'
import { Spinner } from '../../react/ui/Spinner'
import { clap, claps } from '../claps'

export function Claps() {
  const [total, { failure, reload }] = useResource(claps())
  const [clapping, { run }] = useAction(clap)

  return (
    <>
      <button className="button" onClick={() => run()}>
        Clap
      </button>
      <Match
        value={total}
        Pending={<Spinner />}
        Failed={({ val }) => <Problem error={val} onRetry={reload} />}
        Done={({ val }) => (
          <p className="figure">
            <strong>{val.count}</strong> claps so far
          </p>
        )}
      />
      {total.isDone() && (
        <Outdated
          title="The count may be out of date"
          failure={failure}
          onRetry={reload}
        />
      )}
      {/* Offline, the note above says so, until the network is back. */}
      {clapping.isFailed() && clapping.val._state !== 'Offline' && (
        <Problem title="Your clap may not count" error={clapping.val} />
      )}
    </>
  )
}
