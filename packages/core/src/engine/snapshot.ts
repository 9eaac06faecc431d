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
  /** The last value as a `Done`. `keepOnFailure` shows this very object, so nothing renders anew. */
  readonly done: State | undefined
  readonly failure: Maybe<unknown>
  readonly updatedAt: Maybe<number>
  /** Plain data that a kind of resource keeps beside its value, such as the cursors of a list. */
  readonly extra: unknown
  /** A token that is new for each cache and after each `clear()`. `keepPrevious` never crosses it. */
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

/** A crash is a throw in a user's callback, such as `catch`. This maps its state to what was thrown. */
const crashes = /* @__PURE__ */ new WeakMap<object, unknown>()

export const isCrash = (state: object) => crashes.has(state)

/** The state for a crash. Promises resolve to it as an `Unexpected`, but rendering it throws. */
export function crashed(error: unknown): State {
  const state = Failed(new Unexpected(error))
  crashes.set(state, error)
  return state
}

/** Marks an array or record of states as a crash, because one of its members is. */
export const spreadCrash = (crash: State, group: object) => crashes.set(group, crashes.get(crash))

/** Returns the state for rendering, or throws its crash to the nearest error boundary. */
export function renderable<S extends object>(state: S): S {
  if (isCrash(state)) throw crashes.get(state)
  return state
}
