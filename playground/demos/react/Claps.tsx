import { Match, useAction, useResource } from '@upshot/react'
import { Problem } from '../../react/ui/Problem'
import { Spinner } from '../../react/ui/Spinner'
import { api } from '../api'
import { clapping, claps } from '../claps'

export function Claps() {
  const [total] = useResource(claps())
  const [clap, { run }] = useAction(api.clap, clapping)

  return (
    <>
      <button className="button" onClick={() => run()}>
        Clap
      </button>
      <Match
        value={total}
        Pending={<Spinner />}
        Failed={({ val }) => <Problem error={val} />}
        Done={({ val }) => (
          <p className="figure">
            <strong>{val.count}</strong> claps so far
          </p>
        )}
      />
      {clap.isFailed() && <Problem error={clap.val} />}
    </>
  )
}
