'use client'
import type { QueryRequest } from '@upshot/core/internal'
import { useEffect, useRef } from 'react'

/** How many answers in a row may go unshown by chance, as in a fast drag. */
const BY_CHANCE = 3

/** One query of a component, at its last commit. */
interface Trace {
  /** The query, if it was being waited for. */
  readonly awaited?: QueryRequest['query']
  /** How many answers went unshown before it. */
  readonly unshown: number
}

/**
 * Warns of an input that is new on every render: each answer then brings a render, which asks for
 * another input. It takes one request, or those of several queries. For development only.
 */
export function useSteadyInput(requests: QueryRequest | readonly QueryRequest[]): void {
  const traces = useRef<Trace[]>([])
  useEffect(() => {
    traces.current = [requests].flat().map((each, index) => follow(each, traces.current[index]))
  })
}

function follow({ table, query }: QueryRequest, before: Trace = { unshown: 0 }): Trace {
  const isPending = (each: typeof query) => each && table.snapshot(each).state.isPending()
  if (!isPending(query)) return { unshown: 0 }
  const { awaited, unshown } = before
  const hasLostAnswer = awaited && !isPending(awaited)
  if (hasLostAnswer && unshown === BY_CHANCE) {
    console.warn(
      `resource "${awaited.name}": the input is new on every render, so it loads without end. Make a value such as new Date() outside the render, or round it.`,
    )
  }
  return { awaited: query, unshown: unshown + (hasLostAnswer ? 1 : 0) }
}
