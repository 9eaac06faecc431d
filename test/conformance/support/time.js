import { act } from '@testing-library/react'
import { flushSync } from 'svelte'
import { vi } from 'vitest'

/**
 * Makes a change, then lets promises and both frameworks come to rest. No time passes. What the
 * change returns is not awaited, so it may be a promise that is still open.
 */
export async function settle(change) {
  await act(async () => {
    change?.()
    await vi.advanceTimersByTimeAsync(0)
  })
  flushSync()
  // React commits as `act` ends, and a commit may start more work.
  await act(() => vi.advanceTimersByTimeAsync(0))
}

/** Moves the clock on. */
export async function wait(ms) {
  await act(() => vi.advanceTimersByTimeAsync(ms))
  await settle()
}

/** What a tracked promise holds until it settles. */
export const OPEN = 'still open'

/** Makes a call and settles. The `value` of what it gives follows the promise of that call. */
export async function track(call) {
  const tracked = { value: OPEN }
  await settle(() => {
    call().then((value) => (tracked.value = value))
  })
  return tracked
}
