import { isWithin } from '../../engine/timers.js'

/** How old the outcome of an entry is. It is replaced, never changed. */
export interface Age {
  /** When the outcome came. */
  readonly at: number
  /** Whether it is known to be out of date, however young it is. */
  readonly stale: boolean
}

export const NO_OUTCOME: Age = { at: -Infinity, stale: true }

export const ageNow = ({ stale }: { stale: boolean }): Age => ({ at: Date.now(), stale })

export const expired = (age: Age): Age => (age.stale ? age : { at: age.at, stale: true })

export const isYoungerThan = (ms: number, { at, stale }: Age) => !stale && isWithin(ms, at)
