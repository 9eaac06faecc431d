import { Match, useAsyncResult } from '@upshot/react'
import { Problem } from '../../react/ui/Problem'
import { Spinner } from '../../react/ui/Spinner'
import { api } from '../api'
import { Forecast } from './Forecast'

export function Weather({ city }: { city: string }) {
  const [weather, { reload }] = useAsyncResult(
    ({ signal }) => api.weather(city, signal),
    [city],
    { name: 'weather' },
  )

  return (
    <Match
      value={weather}
      Pending={<Spinner />}
      Failed={({ val }) => <Problem error={val} onRetry={reload} />}
      Done={({ val }) => <Forecast {...val} />}
    />
  )
}
