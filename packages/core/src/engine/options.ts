import type { Maybe } from '../values/maybe/maybe.js'
import type { Result } from '../values/result/result.js'
import type { Unexpected } from '../values/unexpected.js'
import type { Unnamed } from '../values/unnamed.js'
import type { AttemptOptions } from './attempt.js'
import type { GivenInfo } from './events.js'
import { detailsOf, type Retry } from './retry.js'
import { checkAmounts } from './timers.js'

/**
 * `T`, but never inferred from here. Unlike `NoInfer` it leaves no trace in hovers. It keeps an
 * annotation on the result from passing for a `catch` that is not there.
 */
export type Given<T> = Unnamed<[T] extends [unknown] ? [T][T extends unknown ? 0 : never] : never>

/** An input that may be `undefined` may also be left out. */
export type Input<I> = undefined extends I ? I | void : I

/**
 * How one reader shows and refreshes a value of type `T`. All are off by default; times are in ms.
 *
 * @example
 * const options: ReaderOptions = { keepPrevious: true, debounce: 200 }
 */
export interface ReaderOptions<T = unknown> {
  /** On new input, keep showing the `Done` that is on screen, with `refreshing`. */
  keepPrevious?: boolean | undefined
  /** When a refresh fails, keep showing `Done`. The error is in the `failure` control. */
  keepOnFailure?: boolean | undefined
  /** Wait this long after the input changes. The first input does not wait. */
  debounce?: number | undefined
  /**
   * Poll, counted from the end of each run. Rests while the page is hidden. A function decides by
   * the last value, once there is one.
   */
  refreshEvery?: number | false | ((value: T) => number | false) | undefined
  /**
   * Refresh when the page is shown or focused again. With `'stale'`, only a value that is past
   * `freshFor`, and at most once in 5 s.
   */
  refreshOnFocus?: boolean | 'stale' | undefined
  /** Refresh when the network is back. With `'stale'`, only a value that is past `freshFor`. */
  refreshOnReconnect?: boolean | 'stale' | undefined
  /**
   * While the host is offline, let polls, focus, invalidations and retries wait for the network. A
   * first load and `reload()` still try.
   */
  waitForNetwork?: boolean | undefined
  /** Your own notes, such as the text of an error toast. `observe` gets them as `source.info`. */
  info?: GivenInfo | undefined
}

export interface CatchOptions<C> {
  /** Turns a throw into your own error, which replaces `Unexpected` in the state's type. */
  catch?: ((cause: unknown) => C) | undefined
  /** Abort each try after this many ms. It counts as a thrown `TimeoutError`. */
  timeout?: number | undefined
}

export interface RunOptions<E, C> extends CatchOptions<C> {
  /** A number of further tries, or `{ times, delay, when }`. */
  retry?: Retry<Given<E | C>> | undefined
}

/**
 * The options of one load. `E` is what the task returns as an error, `C` what `catch` returns.
 *
 * @example
 * const options: LoadOptions<'gone', string> = { retry: 2, timeout: 5000 }
 */
export interface LoadOptions<E, T, C = Unexpected>
  extends ReaderOptions<Given<T>>, RunOptions<E, C> {
  /** The value for the first input. The state starts as `Done`, with no first run. */
  initial?: Given<T> | undefined
  /** What events and the devtools call this load. */
  name?: string | undefined
}

/**
 * What comes with the state of a load.
 *
 * @example
 * const label = ({ refreshing }: Controls<Error, string>) => (refreshing ? 'Updating…' : 'Reload')
 */
export interface Controls<E, T> {
  /**
   * Runs the task again. Resolves to the Result that it ends on, or to `Err(Unexpected)` if the last
   * reader leaves first. Stable; never rejects.
   */
  readonly reload: () => Promise<Result<E | Unexpected, T>>
  /** Whether a newer answer than the one shown is on its way. */
  readonly refreshing: boolean
  /** The last `Done` value for this input. */
  readonly previous: Maybe<T>
  /** The error of the last run for this input, until a run succeeds. */
  readonly failure: Maybe<E>
  /** When the value came, in ms since 1970. */
  readonly updatedAt: Maybe<number>
}

/** The options of any reader, as the engine sees them. */
export interface AnyOptions extends ReaderOptions, AttemptOptions {
  freshFor?: number | undefined
  passive?: boolean | undefined
  initial?: unknown
  name?: string | undefined
  select?: ((value: unknown) => unknown) | undefined
}

/** Throws a `RangeError` that names any negative or `NaN` time, or number of tries. */
export function checkOptions({ debounce, refreshEvery, timeout, retry }: AnyOptions): void {
  // This runs in every render, and most loads set none of these.
  if ((debounce ?? refreshEvery ?? timeout ?? retry) === undefined) return
  // As a number it would be 1 ms.
  if ((refreshEvery as unknown) === true) throw new RangeError('refreshEvery takes ms, not true.')
  checkAmounts({
    debounce,
    refreshEvery: typeof refreshEvery === 'function' ? 0 : refreshEvery,
    timeout,
    retry: detailsOf(retry).times,
  })
}
