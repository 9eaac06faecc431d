'use client'
import { note } from '@/lib/resources'
import { Match, useLoading, useResource, useSuspenseResource } from '@upshot/react'

export function Note({ id }: { id: string }) {
  const [state] = useResource(note(id))
  const [result] = useSuspenseResource(note(id))
  const [place] = useLoading(() => (typeof window === 'undefined' ? 'server' : 'browser'), [])
  return (
    <>
      <h1 id="title">
        <Match
          value={state}
          Pending="Loading"
          Failed={({ val }) => val._state}
          Done={({ val }) => val.title}
        />
      </h1>
      <p id="suspended">{result._state}</p>
      <p id="place">{place.unwrapOr('nowhere yet')}</p>
    </>
  )
}
