/** The longest delay that `setTimeout` takes. Anything longer would fire at once. */
const LONGEST = 2 ** 31 - 1

/** Ends something. */
export type Stop = () => void

/** A time in ms. JavaScript callers write `null` or `false` for none. */
export type Delay = number | false | null | undefined

/** A `setTimeout` that can be restarted, and takes any length of time. */
export class Timer {
  /** Whether a call is pending, even if it is due at `Infinity`. */
  isSet = false
  /** When the pending call is due, in ms since 1970. */
  dueAt = 0
  #handle: ReturnType<typeof setTimeout> | undefined

  /** Calls `callback` after `ms`, however long, in place of any pending call. Without `ms`, never. */
  start(ms: Delay, callback: () => void): void {
    this.cancel()
    if (!ms && ms !== 0) return
    this.isSet = true
    this.dueAt = Date.now() + ms
    if (ms === Infinity) return
    const step = Math.min(ms, LONGEST)
    this.#handle = setTimeout(() => {
      this.isSet = false
      if (ms > step) this.start(ms - step, callback)
      else callback()
    }, step)
  }

  cancel(): void {
    // Most runs set no timer, and even an idle call of `clearTimeout` shows in a profile.
    if (this.isSet) clearTimeout(this.#handle)
    this.isSet = false
  }

  /** Lets a Node process exit before the call. */
  unref(): void {
    ;(this.#handle as { unref?(): void } | undefined)?.unref?.()
  }
}

/** Whether `time` was less than `ms` ago. Not if it is ahead: then the clock has been set back. */
export function isWithin(ms: number, time: number): boolean {
  const age = Date.now() - time
  return age >= 0 && age < ms
}

/** Throws a `RangeError` that names the first of these settings to be negative or `NaN`. */
export function checkAmounts(amounts: Record<string, Delay>): void {
  for (const name in amounts) {
    if (!(+(amounts[name] ?? 0) >= 0)) {
      throw new RangeError(`${name} must be 0 or more, not ${amounts[name]}.`)
    }
  }
}

/** Calls `callback` in a microtask. A browser's `queueMicrotask` costs several times as much. */
export const soon = (callback: () => void) => void Promise.resolve().then(callback)
