import { Match, useAsyncResult } from '@upshot/react'
import { useState } from 'react'
import { Problem } from '../../react/ui/Problem'
import { Spinner } from '../../react/ui/Spinner'
import { mayPass } from '../../shared/errors'
import { api } from '../api'

export function Retry() {
  const [ticket, setTicket] = useState<string>()
  const ask = () => setTicket(crypto.randomUUID())

  // With no ticket there is no task, and the state is Idle.
  const [report, { reload }] = useAsyncResult(
    ticket ? ({ signal }) => api.report(ticket, signal) : null,
    [ticket],
    { timeout: 2000, retry: { times: 4, when: mayPass } },
  )

  return (
    <>
      <button className="button primary" onClick={ask}>
        Ask for a report
      </button>
      <Match
        value={report}
        Idle={<p className="figure">Nothing was asked for yet.</p>}
        Pending={<Spinner />}
        Failed={({ val }) => <Problem error={val} onRetry={reload} />}
        Done={({ val }) => (
          <p className="figure">
            <strong>{val.tries} tries</strong> The report is here.
          </p>
        )}
      />
    </>
  )
}
