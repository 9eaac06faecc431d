// What fast-check generates: how a server pages, the options of its lists, and the steps.
import fc from 'fast-check'

export const INPUTS = ['a', 'b']
const READERS = 2
export const BACK_OFF = 10

// Shrinking moves towards the first choice, so the plainest comes first.
const { constantFrom: oneOf, record } = fc
const sometimes = (value) => oneOf(undefined, undefined, value)
const input = oneOf('a', 'a', 'a', ...INPUTS)
const reader = oneOf(0, 0, 1)
const index = fc.nat(11)

const setup = record({
  paging: oneOf('forward', 'both ways', 'both ways', 'backward', 'outward', 'offset'),
  keepPages: oneOf(undefined, undefined, undefined, 2, 3),
  freshFor: oneOf(undefined, Infinity),
  retries: sometimes(1),
  keepOnFailure: sometimes(true),
  frameworks: fc.array(oneOf('svelte', 'svelte', 'svelte', 'react', 'strict react'), {
    minLength: READERS,
    maxLength: READERS,
  }),
})

/** Each kind of step: its weight, and its fields. */
const kinds = {
  answer: [14, { index, how: oneOf('Ok', 'Ok', 'Ok', 'Ok', 'Err') }],
  loadMore: [6, { reader }],
  loadEarlier: [4, { reader }],
  reload: [1, { reader }],
  restart: [1, { reader }],
  toggle: [1, { reader }],
  setInput: [1, { reader, input: oneOf(...INPUTS) }],
  invalidate: [2, { input }],
  edit: [2, { input, index }],
  like: [1, { input, index }],
  answerWrite: [2, { how: oneOf('Ok', 'Ok', 'Err') }],
  insert: [2, { input, index }],
  delete: [2, { input, index }],
  hydrate: [1, { input }],
  clear: [1, {}],
  wait: [2, {}],
}

const step = fc.oneof(
  ...Object.entries(kinds).map(([type, [weight, fields]]) => ({
    weight,
    arbitrary: record({ type: fc.constant(type), atOnce: sometimes(true), ...fields }),
  })),
)

export const schedule = record({ setup, steps: fc.array(step, { maxLength: 50, size: 'max' }) })
