import type { AnyOptions, CatchOptions, Controls, Given, ReaderOptions } from '../engine/options.js'
import type { TaskContext } from '../engine/attempt.js'
import { detailsOf, type Retry } from '../engine/retry.js'
import { checkAmounts } from '../engine/timers.js'
import type { Maybe } from '../values/maybe/maybe.js'
import type { ResultLike, ValueOf } from '../values/payload.js'
import type { Unexpected } from '../values/unexpected.js'
import type { Phase } from './phase.js'

type Source<R> = AsyncIterable<R> | ReadableStream<R>

/** What the task of a stream gives. `R` is a Result. */
export type Chunks<R> = Source<R> | PromiseLike<Source<R>>

/**
 * What the task of a stream is handed. To use `last`, say what a chunk is.
 *
 * @example
 * const from = ({ last }: StreamContext<{ id: string }>) => last.map(({ id }) => id).unwrapOr('0')
 */
export interface StreamContext<Chunk = unknown> extends TaskContext {
  /** The last chunk that came, if this connection resumes one that was cut. */
  readonly last: Maybe<Chunk>
}

/** Makes one value of all the chunks. `R` is the Result that the stream gives. */
export interface Folding<R, T> {
  /** The value before any chunk. */
  from: T
  /** The value with one more chunk. It must not change its arguments. */
  fold: ((value: T, chunk: ValueOf<R>) => T) | FoldInFirstPass<R, T>
}

/**
 * The compiler checks the options once before it has inferred `R` from the task. For that pass `fold`
 * is typed as a method, which may take a narrower chunk than `unknown`.
 */
type FoldInFirstPass<R, T> = ResultLike extends R
  ? { fold(value: T, chunk: unknown): T }['fold']
  : never

/** Without a fold, the value is the latest chunk. */
export interface NoFolding {
  from?: undefined
  fold?: undefined
}

interface ConnectionOptions<E, C> extends Pick<CatchOptions<C>, 'catch'> {
  /**
   * Connect again after a failure: a number of tries, or `{ times, delay, when }`. The count starts
   * anew at a chunk, or once a connection has been open for 5 s. The value stays, `fetchEvents`
   * resumes from its last id, and the task is handed the `last` chunk.
   */
  reconnect?: Retry<Given<E | C>> | undefined
  /**
   * The longest silence in ms. It counts as a thrown `TimeoutError`.
   * On a server it also bounds the wait for a live query's first value.
   */
  timeout?: number | undefined
  /** While the host is offline, let reconnecting wait for the network. */
  waitForNetwork?: boolean | undefined
  /** Close the connection while the page is hidden, and resume when it is shown. */
  pauseWhenHidden?: boolean | undefined
}

/**
 * The options of a stream, beside `from` and `fold`. `E` is the error of its chunks, and `C` what
 * `catch` returns.
 *
 * @example
 * const options: StreamOptions<'cut'> = { reconnect: 5, timeout: 30_000 }
 */
export interface StreamOptions<E, C = Unexpected> extends ConnectionOptions<E, C> {
  /** On new input, keep showing the `Done` that is on screen, with `refreshing`. */
  keepPrevious?: boolean | undefined
  /** After a failure, keep showing `Done`. The error is in the `failure` control. */
  keepOnFailure?: boolean | undefined
  /** Wait this long after the input changes. The first input does not wait. */
  debounce?: number | undefined
  /** What events and the devtools call this stream. */
  name?: string | undefined
  /** Svelte only: start when the component mounts, whether or not anything reads the store. */
  eager?: boolean | undefined
  /** Your own notes. `observe` gets them as `source.info`. */
  info?: ReaderOptions['info']
}

/**
 * What comes with the state of a stream.
 *
 * @example
 * const isWhole = ({ phase, failure }: StreamControls<Error, string>) =>
 *   phase._state === 'Ended' && failure.isNone()
 */
export interface StreamControls<E, T> extends Controls<E, T> {
  readonly phase: Phase
  /** Closes the connection, and keeps the value. Stable. */
  readonly stop: () => void
  /** Starts over. Resolves to the first value, or to the failure before it. Stable; never rejects. */
  readonly reload: Controls<E, T>['reload']
}

/** The options of any stream, as users give them. */
export interface GivenOptions extends AnyOptions {
  from?: unknown
  fold?: ((value: unknown, chunk: unknown) => unknown) | undefined
  reconnect?: Retry<never> | undefined
  pauseWhenHidden?: boolean | undefined
}

/** The same options, as the engine sees them. */
export interface FeedOptions extends GivenOptions {
  /** The stream's `timeout`. The engine would take that name as a limit on a whole try. */
  silence?: number | undefined
}

/** Checks the options of a stream, and translates them into the options of a run. */
export function feedOptions(options: GivenOptions): FeedOptions {
  const { reconnect = 0, timeout, fold } = options
  checkAmounts({ reconnect: detailsOf(reconnect).times, timeout })
  if (fold ? !('from' in options) : options.from !== undefined) {
    throw new TypeError('A stream takes from and fold together.')
  }
  return {
    ...options,
    retry: reconnect,
    silence: timeout,
    // Neither a cache's defaults nor options shared with loads may cut a stream short or restart it.
    timeout: Infinity,
    refreshEvery: false,
    refreshOnFocus: false,
    refreshOnReconnect: false,
  }
}
