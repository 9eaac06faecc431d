import type { Maybe } from '../values/maybe/maybe.js'
import type { Result } from '../values/result/result.js'
import type { Unexpected } from '../values/unexpected.js'
import type { Unnamed } from '../values/unnamed.js'
import type { AttemptOptions } from './attempt.js'
import type { GivenInfo } from './events.js'
import { detailsOf, type Retry } from './retry.js'
import { checkAmounts } from './timers.js'

/**
 * `T`, but the compiler never infers `T` from this place. Without it, annotating a result with an
 * error type would compile although no `catch` makes that error. Unlike `NoInfer`, hovers hide it.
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
   * Poll, counted from the end of each run. Pauses while the page is hidden. A function gets the
   * last value, once there is one, and returns the interval.
   */
  refreshEvery?: number | false | ((value: T) => number | false) | undefined
  /** Keep polling while the page is hidden. */
  refreshWhenHidden?: boolean | undefined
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

/** The `keepPrevious` option of a reader whose input is an `I`. */
export interface KeepPrevious<I> {
  /**
   * On new input, keep showing the `Done` that is on screen, with `refreshing`. A function decides
   * by the input of that value and the new input: `(was, now) => was.team === now.team`.
   */
  keepPrevious?: boolean | ((was: Given<I>, now: Given<I>) => boolean) | undefined
}

/** The options `O` where the input is known to be an `I`, so `keepPrevious` may be a function. */
export type ForInput<O, I> = Omit<O, 'keepPrevious'> & KeepPrevious<I>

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
  /** Svelte only: start when the component mounts, whether or not anything reads the store. */
  eager?: boolean | undefined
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
export interface AnyOptions extends ForInput<ReaderOptions, unknown>, AttemptOptions {
  freshFor?: number | undefined
  passive?: boolean | undefined
  eager?: boolean | undefined
  initial?: unknown
  name?: string | undefined
  select?: ((value: unknown) => unknown) | undefined
}

/** Throws a `RangeError` that names any negative or `NaN` time, or number of tries. */
export function checkOptions(options: AnyOptions): void {
  const { debounce, refreshEvery, timeout, retry, freshFor } = options
  // This runs in every render, and most loads set none of these.
  if ((debounce ?? refreshEvery ?? timeout ?? retry ?? freshFor) === undefined) return
  // `true` would count as 1 ms, and flood the server.
  if ((refreshEvery as unknown) === true) throw new RangeError('refreshEvery takes ms, not true.')
  checkAmounts({
    debounce,
    refreshEvery: typeof refreshEvery === 'function' ? 0 : refreshEvery,
    timeout,
    freshFor,
    retry: detailsOf(retry).times,
  })
}
