interface Props {
  cities: string[]
  value: string
  onChange: (city: string) => void
}

export function Cities({ cities, value, onChange }: Props) {
  return (
    <div className="segments" role="group" aria-label="City">
      {cities.map((city) => (
        <button
          key={city}
          aria-pressed={city === value}
          onClick={() => onChange(city)}
        >
          {city}
        </button>
      ))}
    </div>
  )
}
