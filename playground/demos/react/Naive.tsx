import { useEffect, useState } from 'react'
import { Spinner } from '../../react/ui/Spinner'
import { api, type Reading } from '../api'
import { Forecast } from './Forecast'

// Do not copy this one. Whichever reply comes last wins, the old
// city stays up while the new one loads, and a failure never shows.
export function Naive({ city }: { city: string }) {
  const [reading, setReading] = useState<Reading>()

  useEffect(() => {
    api.weather(city).then((result) => result.inspect(setReading))
  }, [city])

  return reading ? <Forecast {...reading} /> : <Spinner />
}
