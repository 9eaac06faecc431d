// The events that the engine emits. Users receive them through `observe`.
import type { Result } from '../values/result/result.js'
import type { Unnamed } from '../values/unnamed.js'

/** Why a run began. Later releases may add causes. */
export type Cause = Unnamed<
  | 'mount'
  | 'input'
  | 'reload'
  | 'load'
  | 'invalidate'
  | 'write'
  | 'set'
  | 'hydrate'
  | 'poll'
  | 'focus'
  | 'reconnect'
  | 'retry'
  | 'clear'
  | 'remove'
  | 'call'
  | 'more'
  | 'earlier'
  /** A stream has failed after its first chunk. The run reports that, or reconnects. */
  | 'cut'
>

/** Why a run was aborted: the cause of the run that replaced it, or that its last reader left. */
export type DropCause = Unnamed<Cause | 'unmount' | 'stop'>

export type PhaseName = Unnamed<
  'Idle' | 'Connecting' | 'Open' | 'Reconnecting' | 'Ended' | 'Stopped'
>

/** An event without its source. `run` is a number that all the events of one run share. */
export type Happening =
  | { readonly _state: 'Started'; readonly run: number; readonly cause: Cause }
  | { readonly _state: 'Ended'; readonly run: number; readonly outcome: Result<unknown, unknown> }
  | { readonly _state: 'Dropped'; readonly run: number; readonly cause: DropCause }
  | {
      readonly _state: 'Stored'
      readonly cause: 'reply' | 'page' | 'set' | 'initial' | 'hydrate' | 'restore'
      /** Without optimistic patches. */
      readonly value: unknown
      /** When the value came, in ms since 1970. */
      readonly at: number
      /** Whether it is known to be out of date already. */
      readonly stale: boolean
      /** What `dehydrate` keeps beside the value, such as the cursors of a paged list. */
      readonly extra?: unknown
    }
  /** `value` is what shows now, or `undefined` if the entry has no value yet. */
  | { readonly _state: 'Patched'; readonly value: unknown }
  | { readonly _state: 'Unpatched'; readonly value: unknown }
  | { readonly _state: 'Invalidated' }
  | { readonly _state: 'Removed'; readonly cause: 'remove' | 'evict' }
  | { readonly _state: 'Cleared' }
  /** A stream is in a new phase. Its run ends with the first chunk, and the rest come after it. */
  | { readonly _state: 'Streamed'; readonly phase: PhaseName }

/**
 * Your own notes on a resource, a reader or an action. `observe` gets them as `source.info`. Any
 * fields are allowed until your app declares some.
 *
 * @example
 * declare module '@upshot/core' {
 *   interface Info {
 *     errorMessage?: string
 *   }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- apps add the fields
export interface Info {}

/** The type of the `info` option: `Info` once an app has given it fields, and else any record. */
export type GivenInfo = keyof Info extends never ? Readonly<Record<string, unknown>> : Info

/** What an event is about, as far as each part is known. */
export type Source<Cache = unknown> = {
  readonly kind: 'load' | 'query' | 'action'
  readonly name?: string | undefined
  readonly input?: unknown
  /** Of a query: its input's content as text, the same as in `dehydrate`. */
  readonly key?: string | undefined
  readonly cache?: Cache | undefined
  /** The `info` option. In the events of a run, a reader's fields win over its resource's. */
  readonly info?: GivenInfo | undefined
}

/** Defined only while someone observes, so that `emit?.(…)` otherwise builds no event. */
export let emit: ((source: Source, happening: Happening) => void) | undefined

export function setEmit(next: typeof emit): void {
  emit = next
}
