'use client'
import { boundedFeed, feed, mail, part } from '@/lib/resources'
import { useLoading, useResource, useSuspenseResource } from '@upshot/react'

type Props = { id: string; of: string }

export function Part({ id, of }: Props) {
  const [result] = useSuspenseResource(part(of))
  const text = result.unwrapOrElse((error) => ('status' in error ? error.status : error._state))
  return <p id={id}>{text}</p>
}

/** Reads without suspending. */
export function Peek({ id, of }: Props) {
  return <p id={id}>{useResource(part(of))[0]._state}</p>
}

export function Mail({ id, of }: Props) {
  return <p id={id}>{useResource(mail(of))[0].unwrapOr('Loading')}</p>
}

export function Feed({ id, of }: Props) {
  return <p id={id}>{useSuspenseResource((id === 'bounded' ? boundedFeed : feed)(of))[0]._state}</p>
}

export function Place() {
  return <p id="place">{useLoading(() => 'browser', [])[0].unwrapOr('nowhere yet')}</p>
}
