import { Match, useResource } from '@upshot/react'
import { Problem } from '../../react/ui/Problem'
import { Spinner } from '../../react/ui/Spinner'
import { dice } from '../dice'

export function Dice() {
  const [roll, { reload, refreshing }] = useResource(dice())

  return (
    <>
      <Match
        value={roll}
        Pending={<Spinner />}
        Failed={({ val }) => <Problem error={val} />}
        Done={({ val }) => (
          <p className="figure dice" aria-busy={refreshing}>
            {val.map((eyes, i) => (
              <b key={i}>{eyes}</b>
            ))}
          </p>
        )}
      />
      <button className="button" onClick={reload}>
        Roll from React
      </button>
    </>
  )
}
