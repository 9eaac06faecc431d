import { Match, useResource } from '@upshot/react'
import { useState } from 'react'
import { Problem } from '../../react/ui/Problem'
import { Spinner } from '../../react/ui/Spinner'
import { report } from '../report'

export function Retry() {
  const [ticket, setTicket] = useState<string>()
  const ask = () => setTicket(crypto.randomUUID())

  // With no ticket there is no query, and the state is Idle.
  const [answer, { reload }] = useResource(
    ticket ? report(ticket) : null,
  )

  return (
    <>
      <button className="button primary" onClick={ask}>
        Ask for a report
      </button>
      <Match
        value={answer}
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
