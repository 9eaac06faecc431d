export const SCHEDULES_PER_SEED = 1000

/** What `npm test` plays. */
export const QUICK_SEEDS = '1-2'

/** The seeds that a text such as `7` or `1-100` names. */
export function parseSeeds(text) {
  const [, first, last = first] = /^(\d{1,6})(?:-(\d{1,6}))?$/.exec(text) ?? []
  if (!(+first <= +last)) throw new TypeError(`Expected seeds such as 7 or 1-100, not "${text}".`)
  return Array.from({ length: last - first + 1 }, (_, index) => +first + index)
}
