'use client'
import type { QueryRequest } from '@upshot/core/internal'
import { useEffect, useRef } from 'react'

/** How many answers in a row may go unshown by chance, as in a fast drag. */
const BY_CHANCE = 3

/**
 * Warns of an input that is new on every render: each answer then brings a render, which asks for
 * another input. For development only.
 */
export function useSteadyInput({ table, query }: QueryRequest): void {
  /** The query that the last commit was waiting for, and the answers that went unshown before it. */
  const last = useRef<{ awaited?: QueryRequest['query']; unshown: number }>({ unshown: 0 })
  useEffect(() => {
    const isPending = (each: typeof query) => each && table.snapshot(each).state.isPending()
    const { awaited, unshown } = last.current
    const hasLostAnswer = awaited && !isPending(awaited)
    if (!query || !isPending(query)) last.current = { unshown: 0 }
    else last.current = { awaited: query, unshown: unshown + (hasLostAnswer ? 1 : 0) }

    if (hasLostAnswer && last.current.unshown === BY_CHANCE + 1) {
      console.warn(
        `resource "${awaited.name}": the input is new on every render, so it loads without end. Make a value such as new Date() outside the render, or round it.`,
      )
    }
  })
}
