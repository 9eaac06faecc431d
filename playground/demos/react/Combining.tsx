import { Loading } from '@upshot/core'
import { Match, useAsyncResult } from '@upshot/react'
import { Badge } from '../../react/ui/Badge'
import { Problem } from '../../react/ui/Problem'
import { Spinner } from '../../react/ui/Spinner'
import { api } from '../api'

const useWeather = (city: string) =>
  useAsyncResult(({ signal }) => api.weather(city, signal), [city], {
    name: `weather in ${city}`,
  })

export function Combining() {
  const [oslo, first] = useWeather('Oslo')
  const [lisbon, second] = useWeather('Lisbon')
  const reload = () => Promise.all([first.reload(), second.reload()])

  const gap = Loading.all([oslo, lisbon]).map(
    ([a, b]) => b.celsius - a.celsius,
  )

  return (
    <>
      <p className="row spread">
        Oslo <Badge state={oslo} refreshing={first.refreshing} />
      </p>
      <p className="row spread">
        Lisbon <Badge state={lisbon} refreshing={second.refreshing} />
      </p>
      <Match
        value={gap}
        Pending={<Spinner />}
        Failed={({ val }) => <Problem error={val} />}
        Done={({ val }) => (
          <p className="figure">
            <strong>{val}°C warmer</strong> in Lisbon than in Oslo
          </p>
        )}
      />
      <button className="button" onClick={reload}>
        Load both again
      </button>
    </>
  )
}
