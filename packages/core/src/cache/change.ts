// What an entry holds, the ways in which that can change, and the event that each one makes.
import type { Happening } from '../engine/events.js'
import { NONE, PENDING, type Snapshot, type State } from '../engine/snapshot.js'
import { Done } from '../values/loading/loading.js'
import { Some, type Maybe } from '../values/maybe/maybe.js'
import { expired, NO_OUTCOME, type Age } from './age.js'
import { draw, NO_LAYERS, without, type Layer, type Layers } from './layers.js'
import { share } from './share.js'

export interface Contents {
  /** The last value from the server or from `set`, without layers. */
  readonly value: Maybe<unknown>
  readonly age: Age
  readonly layers: Layers
}

export const EMPTY: Contents = { value: NONE, age: NO_OUTCOME, layers: NO_LAYERS }

type StoreCause = Extract<Happening, { _state: 'Stored' }>['cause']

export type Change =
  /** A value, which includes the `covered` layers. */
  | { type: 'store'; cause: StoreCause; value: unknown; age: Age; covered: Layers; extra?: unknown }
  | { type: 'fail'; state: State; age: Age }
  | { type: 'patch'; layer: Layer }
  | { type: 'unpatch'; layer: Layer }
  | { type: 'invalidate' }
  /** A refresh was cut short, so the next reader owes one. */
  | { type: 'interrupt' }
  /** The last reader has gone. A failure has been seen, and the next reader should not open on it. */
  | { type: 'abandon'; keepsFailure: boolean }
  | { type: 'wipe'; cause: 'clear' | 'remove' | 'evict' }

/** The contents after a change, and what that changes in the snapshot. */
export function applyChange(
  change: Change,
  { value, age, layers }: Contents,
  snapshot: Snapshot,
): { contents: Contents; shown?: Partial<Snapshot> } {
  switch (change.type) {
    case 'store': {
      const { extra } = change
      const { at } = change.age
      const left = without(layers, change.covered)
      const contents = { value: Some(change.value), age: change.age, layers: left }
      const { previous, done } = drawn(contents, snapshot)
      const updatedAt = snapshot.updatedAt.val === at ? snapshot.updatedAt : Some(at)
      return { contents, shown: { state: done!, previous, done, failure: NONE, updatedAt, extra } }
    }
    case 'fail': {
      const shown = { state: change.state, failure: Some(change.state.val) }
      return { contents: { value, age: change.age, layers }, shown }
    }
    case 'patch':
      return redrawn({ value, age, layers: [...layers, change.layer] }, snapshot)
    case 'unpatch':
      return redrawn({ value, age, layers: without(layers, [change.layer]) }, snapshot)
    case 'invalidate':
    case 'interrupt':
      return { contents: { value, age: expired(age), layers } }
    case 'abandon': {
      const contents = { value, age, layers }
      if (change.keepsFailure || snapshot.failure.isNone()) return { contents }
      return { contents, shown: { state: snapshot.done ?? PENDING.state, failure: NONE } }
    }
    case 'wipe':
      return { contents: EMPTY }
  }
}

/** The value under its layers. Equal content keeps the objects that show now. */
function drawn({ value, layers }: Contents, { previous, done }: Snapshot) {
  const next = layers.length ? draw(value, layers).map((val) => share(previous.val, val)) : value
  if (next.isNone() || (done && Object.is(next.val, done.val))) return { previous, done }
  return { previous: next, done: Done(next.val) }
}

/** Shows a change of layers. A failure stays on screen. */
function redrawn(contents: Contents, snapshot: Snapshot) {
  const { previous, done } = drawn(contents, snapshot)
  const state = snapshot.state.isDone() ? done! : snapshot.state
  return { contents, shown: { state, previous, done } }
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
