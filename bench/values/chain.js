/** An order line. About one in six fails, at one of three steps. */
const item = (n) => ({ quantity: (n * 7) % 13, cents: (n * 7919) % 5000 })

// All four libraries take this same source: `andThen` is `flatMap` under its other name.
function chainOf(ok, err) {
  const nonEmpty = (line) => (line.quantity > 0 ? ok(line) : err('empty'))
  const affordable = (total) => (total <= 45_000 ? ok(total) : err('too dear'))
  const billable = (total) => (total >= 1500 ? ok(total) : err('too cheap'))
  const run = (lines) =>
    lines.map((line) =>
      nonEmpty(line)
        .map(({ quantity, cents }) => quantity * cents)
        .andThen(affordable)
        .map((total) => total + 499)
        .andThen(billable)
        .map((total) => total - (total % 5))
        .unwrapOr(-1),
    )
  return { item, run }
}

export const contenders = {
  Upshot: () => import('@upshot/core').then(({ Ok, Err }) => chainOf(Ok, Err)),
  neverthrow: () => import('neverthrow').then(({ ok, err }) => chainOf(ok, err)),
  'true-myth': () => import('true-myth/result').then(({ ok, err }) => chainOf(ok, err)),
  'better-result': () =>
    import('better-result').then(({ Result }) => chainOf(Result.ok, Result.err)),
}
