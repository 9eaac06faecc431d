// What a schedule of writes may do. Each `pick` chooses among whatever is under way at that moment.
import fc from 'fast-check'

export const IDS = ['a', 'b']
/** A list of all posts, a page for each, and a query that holds no post and is in no group. */
export const ADDRESSES = ['list', ...IDS, 'other']

const id = fc.constantFrom(...IDS)
const address = fc.constantFrom(...ADDRESSES)
const pick = fc.nat(3)
const often = fc.nat(4).map(Boolean)

const step = (weight, type, fields) => ({
  weight,
  arbitrary: fc.record({ type: fc.constant(type), ...fields }),
})

const steps = fc.oneof(
  step(5, 'rename', { id, sets: fc.boolean() }),
  step(3, 'insert', { sets: fc.boolean() }),
  step(2, 'publish'),
  step(3, 'apply', { pick }),
  step(8, 'answer', { pick, succeeds: often }),
  step(8, 'reply', { pick, succeeds: often, isLate: fc.boolean() }),
  step(1, 'cancel', { pick }),
  step(2, 'like', { id }),
  step(3, 'toggle', { address }),
  step(1, 'invalidate', { target: fc.constantFrom('group', 'everything', ...IDS) }),
  step(1, 'wait'),
  step(1, 'clear'),
)

export const schedule = fc.record({
  setup: fc.record({ mounted: fc.subarray(ADDRESSES), isLoaded: often }),
  steps: fc.array(steps, { maxLength: 30, size: 'max' }),
})
