import type { Unexpected } from '@upshot/core'
import { Match, useAction, useResource } from '@upshot/react'
import type { TrpcError } from '@upshot/trpc'
import { useState } from 'react'
import { Spinner } from '../../react/ui/Spinner'
import { explain, nudge, track } from '../parcels'

const codes = ['AB-123', 'CD-007', 'ZZ-999', 'parcel']

const problem = (error: TrpcError | Unexpected) => (
  <div className="problem" role="alert">
    <p>
      <strong>
        <code>{error._state}</code>
      </strong>
      {explain(error)}
    </p>
  </div>
)

export function Parcel() {
  const [code, setCode] = useState('AB-123')
  const [parcel, { reload }] = useResource(track(code))
  const [nudging, { run, reset }] = useAction(nudge)

  return (
    <>
      <div className="segments" role="group" aria-label="Code">
        {codes.map((each) => (
          <button
            key={each}
            aria-pressed={each === code}
            onClick={() => (setCode(each), reset())}
          >
            {each}
          </button>
        ))}
      </div>
      <Match
        value={parcel}
        Pending={<Spinner />}
        Failed={({ val }) => (
          <>
            {problem(val)}
            <button
              className="button"
              onClick={() => (reset(), reload())}
            >
              Ask again
            </button>
          </>
        )}
        Done={({ val }) => (
          <>
            <p className="figure">
              <strong>In {val.place}</strong> Nudges so far:{' '}
              {val.nudges}
            </p>
            <button
              className="button"
              aria-busy={nudging.isPending()}
              onClick={() => run(code)}
            >
              Nudge the courier
            </button>
            {nudging.isFailed() && problem(nudging.val)}
          </>
        )}
      />
    </>
  )
}
