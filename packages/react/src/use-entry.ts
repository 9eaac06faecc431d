'use client'
import type { ReaderOptions } from '@upshot/core'
import {
  checkOptions,
  createReader,
  type Keyed,
  type Reader,
  type Snapshot,
  type Table,
} from '@upshot/core/internal'
import { useEffect, useState, useSyncExternalStore } from 'react'

/** Connects a component to the cache's entry for a query. A render only looks; the commit opens. */
export function useEntry(
  table: Table,
  query: Keyed | undefined,
  options: ReaderOptions,
  served: (table: Table, query: Keyed) => Snapshot,
  trusts?: Parameters<typeof createReader>[0],
): [view: Snapshot, reload: Reader[3]] {
  checkOptions(options)
  const [[preview, read, watch, reload]] = useState(() => createReader(trusts))
  // Before the subscription, so that a tree shown again does not rejoin an evicted entry.
  useEffect(() => read(query && table.open(query), options))
  const snapshot = useSyncExternalStore(
    watch,
    () => query && table.snapshot(query),
    () => query && served(table, query),
  )
  return [preview(snapshot, options), reload]
}
