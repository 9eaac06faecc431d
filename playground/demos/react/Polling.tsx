import { Match, useAsyncResult } from '@upshot/react'
import { useState } from 'react'
import { Problem } from '../../react/ui/Problem'
import { Spinner } from '../../react/ui/Spinner'
import { api } from '../api'

export function Polling() {
  const [live, setLive] = useState(true)
  const [vitals] = useAsyncResult(
    ({ signal }) => api.vitals(signal),
    [],
    { name: 'vitals', refreshEvery: live ? 1000 : Infinity },
  )

  return (
    <>
      <button className="button" onClick={() => setLive(!live)}>
        {live ? 'Pause' : 'Resume'}
      </button>
      <Match
        value={vitals}
        Pending={<Spinner />}
        Failed={({ val }) => <Problem error={val} />}
        Done={({ val }) => (
          <p className="figure">
            <strong>Up for {val.uptime} s</strong>
            The server’s heap is {(val.heap / 1e6).toFixed(1)} MB.
          </p>
        )}
      />
    </>
  )
}
