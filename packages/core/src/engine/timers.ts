/** The longest delay that `setTimeout` takes. Anything longer would fire at once. */
const LONGEST = 2 ** 31 - 1

/** Ends something. It returns `undefined`, so `stop = stop()` also forgets it. */
export type Stop = () => undefined

/** Calls `callback` after `ms`, however long; never for `Infinity` or no time at all. */
export function after(ms: number | undefined, callback: () => void): Stop {
  let timer: ReturnType<typeof setTimeout> | undefined
  const wait = (left = Infinity) => {
    if (left <= LONGEST) timer = setTimeout(callback, left)
    else if (left < Infinity) timer = setTimeout(() => wait(left - LONGEST), LONGEST)
  }
  wait(ms)
  // Most runs set no timer, and even an idle call of `clearTimeout` shows in a profile.
  return () => void (timer && clearTimeout(timer))
}

/** Throws a `RangeError` that names the first of these settings to be negative or `NaN`. */
export function checkAmounts(amounts: Record<string, number | undefined>): void {
  for (const name in amounts) {
    if (!((amounts[name] ?? 0) >= 0)) {
      throw new RangeError(`${name} must be 0 or more, not ${amounts[name]}.`)
    }
  }
}

/** Calls `callback` in a microtask. A browser's `queueMicrotask` costs several times as much. */
export const soon = (callback: () => void) => void Promise.resolve().then(callback)
