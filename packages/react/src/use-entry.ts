'use client'
import type { ReaderOptions } from '@upshot/core'
import {
  checkOptions,
  IDLE,
  type Keyed,
  type Reader,
  type Snapshot,
  type Table,
} from '@upshot/core/internal'
import { useEffect, useState, useSyncExternalStore } from 'react'

/** Connects a component to the cache's entry for a query. A render only looks; the commit opens. */
export function useEntry(
  Kind: typeof Reader,
  table: Table,
  query: Keyed | undefined,
  options: ReaderOptions,
  served: (table: Table, query: Keyed) => Snapshot,
): [Reader, Snapshot] {
  checkOptions(options)
  const [[reader, watch]] = useState(() => {
    const reader = new Kind()
    return [reader, reader.watch.bind(reader)] as const
  })
  // Before the subscription, so that a tree shown again does not rejoin an evicted entry.
  useEffect(() => reader.read(query && table.open(query), options))
  const snapshot = useSyncExternalStore(
    watch,
    () => (query ? table.snapshot(query) : IDLE),
    () => (query ? served(table, query) : IDLE),
  )
  return [reader, reader.preview(snapshot, options)]
}
