import type { Table } from '@upshot/core/internal'
import { tryEffect } from './undocumented.svelte.js'

/** For `optionsOf`, which gives the cache's defaults for a query with no definition. */
const NO_RESOURCE = { name: '', key: '', input: undefined }

/**
 * Starts a store when its component mounts, if its `eager` option or its cache's default says so.
 * An effect that reads a store is what starts it. Outside a component, nothing happens.
 */
export function startIfEager(request: object, read: () => unknown): void {
  const { options, table } = request as { options?: { eager?: boolean }; table?: Table }
  if (!(options?.eager ?? table?.optionsOf(NO_RESOURCE).eager)) return
  // The outer effect runs at once, when the source may use a variable that is not declared yet.
  tryEffect(() => {
    $effect(() => void read())
  })
}
