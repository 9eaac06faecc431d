import fc from 'fast-check'

/** The seeds of `count` schedules. */
export const schedulesOf = (seed, count) => fc.sample(fc.noBias(fc.nat()), { seed, numRuns: count })

/** Choices that repeat for one seed. They are made as a schedule runs, since they depend on it. */
export function chooser(seed) {
  const stream = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 })[0]
  const below = (limit) => stream.next().value % limit
  return { below, oneIn: (odds) => !below(odds), oneOf: (list) => list[below(list.length)] }
}
