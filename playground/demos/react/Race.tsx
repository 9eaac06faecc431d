import { useState } from 'react'
import { Cities } from './Cities'
import { Naive } from './Naive'
import { Weather } from './Weather'

const cities = ['Oslo', 'Nairobi', 'Lisbon']

export function Race() {
  const [city, setCity] = useState('Nairobi')

  function race() {
    setCity('Lisbon')
    setTimeout(() => setCity('Oslo'), 400)
  }

  return (
    <>
      <Cities cities={cities} value={city} onChange={setCity} />
      <button className="button primary" onClick={race}>
        Lisbon, then Oslo
      </button>
      <figure>
        <figcaption>A naive effect</figcaption>
        <Naive city={city} />
      </figure>
      <figure>
        <figcaption>Upshot</figcaption>
        <Weather city={city} />
      </figure>
    </>
  )
}
