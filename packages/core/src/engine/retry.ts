import { checkAmounts } from './timers.js'

/**
 * How to try again after a failure: a number of further tries, or the details.
 *
 * @example
 * const retry: Retry<'busy' | 'gone'> = { times: 3, when: (error) => error === 'busy' }
 */
export type Retry<E> = number | RetryDetails<E>

type RetryDetails<E> = {
  /** How many further tries. */
  times: number
  /**
   * The wait in ms after try number `attempt` (from 1) failed. By default it doubles, with jitter,
   * and waits out the error's `retryAfter`; if that is over a minute, there is no further try.
   */
  delay?: ((attempt: number, error: E) => number) | FirstPass<E>['delay'] | undefined
  /** Whether this error is worth another try. By default each is. */
  when?: ((error: E) => boolean) | FirstPass<E>['when'] | undefined
}

/**
 * The compiler checks the options once before it has inferred `E` from the task. For that pass the
 * callbacks are typed as methods, which may take a narrower parameter.
 */
type FirstPass<E> = unknown extends E
  ? { when(error: E): boolean; delay(attempt: number, error: E): number }
  : { when: never; delay: never }

/** Nobody watches a spinner for longer than this. */
const LONGEST_RETRY_AFTER = 60_000

export const detailsOf = (retry: Retry<never> | undefined): RetryDetails<never> =>
  retry && typeof retry === 'object' ? retry : { times: retry ?? 0 }

/** How many ms an error asks us to stay away. */
export const retryAfterOf = (error: unknown): number =>
  Number((error as { retryAfter?: unknown } | undefined)?.retryAfter) || 0

/** The wait before the next try, now that try number `attempt` has failed; none if that was all. */
export function waitAfter(attempt: number, error: unknown, retry: Retry<never> | undefined) {
  const { times, when, delay } = detailsOf(retry)
  if (!(attempt <= times) || (when && !when(error as never))) return
  if (delay) {
    const ms = delay(attempt, error as never)
    checkAmounts({ delay: ms })
    return ms ?? Infinity
  }
  const asked = retryAfterOf(error)
  // From 250-500 ms up to 15-30 s. Jitter keeps clients that failed together from returning together.
  const backOff = Math.min(125 * 2 ** attempt, 15_000) * (1 + Math.random())
  return asked > LONGEST_RETRY_AFTER ? undefined : Math.max(asked, backOff)
}

/**
 * The wait before the next try, for work that never gives up. `isAsked` is true if the error has a
 * `retryAfter`, and then the wait should not be cut short.
 */
export function backOff(failuresInARow: number, error: unknown): { ms: number; isAsked: boolean } {
  const asked = retryAfterOf(error)
  return { ms: Math.max(asked, waitAfter(failuresInARow, undefined, Infinity)!), isAsked: !!asked }
}
