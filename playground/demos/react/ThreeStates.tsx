import { useState } from 'react'
import { Cities } from './Cities'
import { Weather } from './Weather'

const cities = ['Oslo', 'Nairobi', 'Atlantis']

export function ThreeStates() {
  const [city, setCity] = useState('Oslo')

  return (
    <>
      <Cities cities={cities} value={city} onChange={setCity} />
      <Weather city={city} />
    </>
  )
}
