// What an entry holds, the ways in which that can change, and the event that each one makes.
import type { Happening } from '../../engine/events.js'
import { NONE, PENDING, type Snapshot, type State } from '../../engine/snapshot.js'
import { Done } from '../../values/loading/loading.js'
import { Some, type Maybe } from '../../values/maybe/maybe.js'
import { expired, NO_OUTCOME, type Age } from './age.js'
import { draw, NO_LAYERS, without, type Layers } from './layers.js'
import { share } from '../../engine/share.js'

export interface Contents {
  /** The last value from the server or from `set`, without layers. */
  readonly value: Maybe<unknown>
  readonly age: Age
  readonly layers: Layers
}

export const EMPTY: Contents = { value: NONE, age: NO_OUTCOME, layers: NO_LAYERS }

type StoreCause = Extract<Happening, { _state: 'Stored' }>['cause']

export type Change =
  /** A new value. The `included` layers are part of it, so they are taken off. */
  | {
      type: 'store'
      cause: StoreCause
      value: unknown
      age: Age
      included: Layers
      extra?: unknown
      /** True if only a part is new. The value then keeps its time, and any failure stays. */
      isPartial?: boolean
    }
  | { type: 'fail'; state: State; age: Age }
  | { type: 'patch'; layers: Layers }
  /** Takes these layers off, and runs the others again. */
  | { type: 'unpatch'; layers: Layers }
  | { type: 'invalidate' }
  /** Takes back a write's invalidation, since its callback has stored what the server answered. */
  | { type: 'revalidate'; age: Age }
  /** A refresh was aborted because nobody wanted it. The next reader has to make it. */
  | { type: 'interrupt' }
  /** `cache.cancel` or `cache.close` ends the entry's work. */
  | { type: 'cancel'; wasRunning: boolean }
  /** The last reader has left. It has seen any failure, so the next reader should not start on that. */
  | { type: 'abandon'; keepsFailure: boolean }
  | { type: 'wipe'; cause: 'clear' | 'remove' | 'evict'; keepsValue?: boolean }

/** The contents after a change, and what that changes in the snapshot. */
export function applyChange(
  change: Change,
  { value, age, layers }: Contents,
  snapshot: Snapshot,
  resource: string,
): { contents: Contents; shown?: Partial<Snapshot> } {
  switch (change.type) {
    case 'store': {
      const { extra } = change
      const { at } = change.age
      const left = without(layers, change.included)
      const contents = { value: Some(change.value), age: change.age, layers: left }
      if (change.isPartial) return { contents, shown: redrawn(contents, snapshot, resource) }
      const { previous, done } = drawn(contents, snapshot, resource)
      const updatedAt = snapshot.updatedAt.val === at ? snapshot.updatedAt : Some(at)
      return { contents, shown: { state: done!, previous, done, failure: NONE, updatedAt, extra } }
    }
    case 'fail': {
      const shown = { state: change.state, failure: Some(change.state.val) }
      return { contents: { value, age: change.age, layers }, shown }
    }
    case 'patch': {
      // The older layers are in what shows already, so only the new ones are run.
      const shown = redrawn({ value: snapshot.previous, layers: change.layers }, snapshot, resource)
      return { contents: { value, age, layers: [...layers, ...change.layers] }, shown }
    }
    case 'unpatch': {
      const contents = { value, age, layers: without(layers, change.layers) }
      return { contents, shown: redrawn(contents, snapshot, resource) }
    }
    case 'cancel': {
      const contents = { value, age: change.wasRunning ? expired(age) : age, layers }
      // A reload after a failure had made it Pending, though it has a value to go back to.
      const state = snapshot.state.isPending() ? snapshot.done : undefined
      return { contents, shown: state && { state } }
    }
    case 'invalidate':
    case 'interrupt':
      return { contents: { value, age: expired(age), layers } }
    case 'revalidate':
      return { contents: { value, age: change.age, layers } }
    case 'abandon': {
      const contents = { value, age, layers }
      if (change.keepsFailure || snapshot.failure.isNone()) return { contents }
      return { contents, shown: { state: snapshot.done ?? PENDING.state, failure: NONE } }
    }
    case 'wipe': {
      if (!change.keepsValue || value.isNone()) return { contents: EMPTY }
      const { updatedAt, extra } = snapshot
      const done = layers.length ? Done(value.val) : snapshot.done!
      const shown = { state: done, done, previous: Some(done.val), updatedAt, extra }
      return { contents: { value, age: expired(age), layers: NO_LAYERS }, shown }
    }
  }
}

type Drawing = Omit<Contents, 'age'>

/** The value with its patches applied. Where the content is equal, the objects on screen are kept. */
function drawn({ value, layers }: Drawing, { previous, done }: Snapshot, resource: string) {
  const next = layers.length
    ? draw(value, layers, resource).map((val) => share(previous.val, val))
    : value
  if (next.isNone()) return { previous: next, done: undefined }
  if (done && Object.is(next.val, done.val)) return { previous, done }
  return { previous: next, done: Done(next.val) }
}

/** Shows a change of layers. A failure stays on screen, unless a patch brings the first value. */
function redrawn(contents: Drawing, snapshot: Snapshot, resource: string) {
  const { previous, done } = drawn(contents, snapshot, resource)
  if (done && !snapshot.done) return { state: done, previous, done, failure: NONE }
  const state = snapshot.state.isDone() ? (done ?? PENDING.state) : snapshot.state
  return { state, previous, done }
}

/** What observers are told of a change that has led to `snapshot`. */
export function happeningOf(change: Change, snapshot: Snapshot): Happening | undefined {
  switch (change.type) {
    case 'store': {
      const { cause, value, age, extra } = change
      return { _state: 'Stored', cause, value, extra, ...age }
    }
    case 'patch':
      return { _state: 'Patched', value: snapshot.previous.val }
    case 'unpatch':
      return { _state: 'Unpatched', value: snapshot.previous.val }
    case 'invalidate':
      return { _state: 'Invalidated' }
    case 'wipe':
      // One `Cleared` stands for all the entries.
      return change.cause === 'clear' ? undefined : { _state: 'Removed', cause: change.cause }
  }
}
