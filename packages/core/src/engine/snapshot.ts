import { Failed, Idle, Pending, type Loading } from '../values/loading/loading.js'
import { None, type Maybe } from '../values/maybe/maybe.js'
import { Unexpected } from '../values/unexpected.js'

export type State = Idle | Loading<unknown, unknown>

/** All that a cell can show at one moment. It is replaced, never changed. */
export interface Snapshot {
  readonly state: State
  readonly refreshing: boolean
  /** The last value. */
  readonly previous: Maybe<unknown>
  /** The same as a `Done`, which keeps its identity through a failure. */
  readonly done: State | undefined
  readonly failure: Maybe<unknown>
  readonly updatedAt: Maybe<number>
  /** Plain data that a kind of resource keeps beside its value, such as the cursors of a list. */
  readonly extra: unknown
  /** Tells caches apart, and a cache from itself before `clear`. No value is kept across eras. */
  readonly era: object | undefined
}

/** The one `None` of all snapshots, so that a field that stays empty keeps its identity. */
export const NONE: Maybe<never> = /* @__PURE__ */ None()

const blank = (state: State): Snapshot => ({
  state,
  refreshing: false,
  previous: NONE,
  done: undefined,
  failure: NONE,
  updatedAt: NONE,
  extra: undefined,
  era: undefined,
})

export const IDLE = /* @__PURE__ */ blank(/* @__PURE__ */ Idle())
export const PENDING = /* @__PURE__ */ blank(/* @__PURE__ */ Pending())

/** The states that stand for a throw in users' callbacks, such as `catch`, with what was thrown. */
const crashes = /* @__PURE__ */ new WeakMap<object, unknown>()

export const isCrash = (state: object) => crashes.has(state)

/** A failure to the engine and to promises, but a throw to whoever renders it. */
export function crashed(error: unknown): State {
  const state = Failed(new Unexpected(error))
  crashes.set(state, error)
  return state
}

/** Makes a group of states that holds a crash a throw too. */
export const spreadCrash = (crash: State, group: object) => crashes.set(group, crashes.get(crash))

/** Returns the state for rendering, or throws its crash to the nearest error boundary. */
export function renderable<S extends object>(state: S): S {
  if (isCrash(state)) throw crashes.get(state)
  return state
}
