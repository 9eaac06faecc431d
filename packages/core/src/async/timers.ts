/** The longest delay that `setTimeout` takes. Anything longer would fire at once. */
const LONGEST = 2 ** 31 - 1

/** Calls `callback` after `ms`, however long; never for `Infinity`. Returns what cancels it. */
export function after(ms: number, callback: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined
  const wait = (left: number) => {
    timer = setTimeout(
      left > LONGEST ? () => wait(left - LONGEST) : callback,
      Math.min(left, LONGEST),
    )
  }
  if (ms < Infinity) wait(ms)
  return () => clearTimeout(timer)
}

/** Throws a `RangeError` that names the first of these settings to be negative or `NaN`. */
export function checkAmounts(amounts: Record<string, number | undefined>): void {
  for (const name in amounts) {
    if (!((amounts[name] ?? 0) >= 0)) {
      throw new RangeError(`${name} must be 0 or more, not ${amounts[name]}.`)
    }
  }
}
