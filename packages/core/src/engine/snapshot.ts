import { Failed, Idle, Pending, type Loading } from '../values/loading/loading.js'
import { None, type Maybe } from '../values/maybe/maybe.js'
import { Unexpected } from '../values/unexpected.js'

export type State = Idle | Loading<unknown, unknown>

/** All that a reader can show at one moment. It is replaced, never changed. */
export interface Snapshot {
  readonly state: State
  readonly refreshing: boolean
  readonly previous: Maybe<unknown>
  /** Tells caches apart, and a cache from itself before `clear`. No value is kept across eras. */
  readonly era?: object | undefined
}

const blank = (state: State): Snapshot => ({ state, refreshing: false, previous: None() })

export const IDLE = /* @__PURE__ */ blank(/* @__PURE__ */ Idle())
export const PENDING = /* @__PURE__ */ blank(/* @__PURE__ */ Pending())

export const looksSame = (a: Snapshot, b: Snapshot) =>
  a.state === b.state && a.refreshing === b.refreshing && a.previous === b.previous

/** The states that stand for a throw in `catch` or `retry`, each with what was thrown. */
export const crashes = /* @__PURE__ */ new WeakMap<State, unknown>()

/** A failure to the engine and to promises, but a throw to whoever renders it. */
export function crashed(error: unknown): State {
  const state = Failed(new Unexpected(error))
  crashes.set(state, error)
  return state
}

/** Returns the state for rendering, or throws its crash to the nearest error boundary. */
export function renderable(state: State): State {
  if (crashes.has(state)) throw crashes.get(state)
  return state
}
