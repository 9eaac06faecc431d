'use client'
import { createCache, hydrate } from '@upshot/core'
import { CacheProvider, useLoading, useResource, useSuspenseResource } from '@upshot/react'
import { useState } from 'react'
import { motto } from './motto'

export function View({ data }) {
  const [cache] = useState(createCache)
  hydrate(cache, data)
  return (
    <CacheProvider cache={cache}>
      <Motto />
    </CacheProvider>
  )
}

function Motto() {
  const [state] = useResource(motto())
  const [result] = useSuspenseResource(motto())
  const [own] = useLoading(() => 'later', [], { initial: 'first' })
  return <h1>{`${state.val} ${result.val} ${own.val}`}</h1>
}
