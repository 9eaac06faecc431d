'use client'
import type { QueryRequest, State } from '@upshot/core/internal'
import { useEffect, useRef } from 'react'

/** How many answers in a row may go unshown by chance, as in a fast drag. */
const BY_CHANCE = 3

/**
 * Warns of an input that is new on every render: each answer then brings a render, which asks for
 * another input. For development only.
 */
export function useSteadyInput({ table, query }: QueryRequest, state: State): void {
  const last = useRef({ query, state, isWaiting: false, unshown: 0 })
  useEffect(() => {
    const before = last.current
    // What shows has not changed: `Pending`, or a value that `keepPrevious` keeps.
    const unshown = before.state === state ? before.unshown : 0
    const left = before.query?.key === query?.key ? undefined : before.query
    const hasLostAnswer =
      query && left && before.isWaiting && !table.snapshot(left).state.isPending()
    const isWaiting = !!query && table.snapshot(query).state.isPending()
    last.current = { query, state, isWaiting, unshown: unshown + (hasLostAnswer ? 1 : 0) }
    if (hasLostAnswer && unshown === BY_CHANCE) {
      console.warn(
        `resource "${query.name}": the input is new on every render, so it loads without end. Make a value such as new Date() outside the render, or round it.`,
      )
    }
  })
}
