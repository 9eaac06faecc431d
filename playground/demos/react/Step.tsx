import type { ReactNode } from 'react'

interface Props {
  title: string
  moves: Record<string, () => void>
  children: ReactNode
}

export function Step({ title, moves, children }: Props) {
  return (
    <>
      <p className="figure">
        <strong>{title}</strong> {children}
      </p>
      <div className="row">
        {Object.entries(moves).map(([label, move]) => (
          <button key={label} className="button" onClick={move}>
            {label}
          </button>
        ))}
      </div>
    </>
  )
}
