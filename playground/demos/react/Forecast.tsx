import type { Reading } from '../api'

export function Forecast({ city, celsius, sky }: Reading) {
  return (
    <p className="figure">
      <strong>{celsius}°C</strong> {sky} in {city}
    </p>
  )
}
