import { detailsOf, type AttemptOptions, type Retry } from './attempt.js'
import { checkAmounts } from './timers.js'
import type { Maybe } from '../values/maybe/maybe.js'
import type { Result } from '../values/result/result.js'
import type { Unexpected } from '../values/unexpected.js'

/**
 * `T`, but never inferred from here. Unlike `NoInfer` it leaves no trace in hovers. It keeps an
 * annotation on the result from passing for a `catch` that is not there.
 */
export type Given<T> = [T][T extends unknown ? 0 : never]

/** An input that may be `undefined` may also be left out. */
export type Input<I> = undefined extends I ? I | void : I

/**
 * How one reader shows and refreshes its data. All are off by default; times are in ms.
 *
 * @example
 * const options: ReaderOptions = { keepPrevious: true, debounce: 200 }
 */
export interface ReaderOptions {
  /** On new input, keep showing the `Done` that is on screen, with `refreshing`. */
  keepPrevious?: boolean | undefined
  /** Wait this long after the input changes. The first input does not wait. */
  debounce?: number | undefined
  /** Poll, counted from the end of each run. Rests while the page is hidden. */
  refreshEvery?: number | undefined
  /** Refresh when the page is shown or focused again. */
  refreshOnFocus?: boolean | undefined
  /** Refresh when the browser is back online. */
  refreshOnReconnect?: boolean | undefined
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
export interface LoadOptions<E, T, C = Unexpected> extends ReaderOptions, RunOptions<E, C> {
  /** The value for the first input. The state starts as `Done`, with no first run. */
  initial?: Given<T> | undefined
}

/**
 * What comes with the state of a load.
 *
 * @example
 * const label = ({ refreshing }: Controls<Error, string>) => (refreshing ? 'Updating…' : 'Reload')
 */
export interface Controls<E, T> {
  /**
   * Runs the task again. Resolves to the Result that ends up shown, or to `Err(Unexpected)` if the
   * last reader leaves first. Stable; never rejects.
   */
  readonly reload: () => Promise<Result<E | Unexpected, T>>
  /** Whether a newer answer than the one shown is on its way. */
  readonly refreshing: boolean
  /** The last `Done` value for this input. */
  readonly previous: Maybe<T>
}

export type AnyLoadOptions = ReaderOptions & AttemptOptions & { initial?: unknown }

/** Throws a `RangeError` that names any negative or `NaN` time, or number of tries. */
export const checkOptions = ({ debounce, refreshEvery, timeout, retry }: AnyLoadOptions) => {
  // This runs in every render, and most loads set none of these.
  if ((debounce ?? refreshEvery ?? timeout ?? retry) === undefined) return
  checkAmounts({ debounce, refreshEvery, timeout, retry: detailsOf(retry).times })
}
