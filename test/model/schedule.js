// What fast-check generates: the options of a small app, and the steps that happen to it.
import fc from 'fast-check'

/** The queries. There are few, so that steps meet on the same one. */
export const ADDRESSES = ['a/0', 'a/1', 'b/0']

/** Longer than any debounce or back-off below, and shorter than any time-out. */
export const LULL = 25

export const POLL = 40

const READERS = 3
const WRITERS = 2

// Shrinking moves towards the first choice, so the plainest comes first.
const { constantFrom: oneOf, record } = fc
const sometimes = (value) => oneOf(undefined, undefined, value)
const index = (count) => fc.nat(count - 1)
const address = oneOf('a/0', 'a/0', ...ADDRESSES)
const input = oneOf('a/0', 'a/0', 'a/1', ...ADDRESSES, null)

const callOptions = { timeout: sometimes(50), catches: sometimes(true) }
const runOptions = { ...callOptions, retries: oneOf(undefined, undefined, 1, 2) }

const resourceSetup = record({
  freshFor: oneOf(undefined, 30, Infinity, Infinity),
  keepFor: oneOf(undefined, 0, 60, Infinity),
  ...runOptions,
})

const readerSetup = record({
  kind: oneOf('resource', 'resource', 'resource', 'resource', 'asyncResult', 'loading'),
  framework: oneOf('svelte', 'svelte', 'svelte', 'react', 'strict react'),
  input,
  mounted: fc.boolean(),
  keepPrevious: sometimes(true),
  debounce: sometimes(20),
  refreshEvery: oneOf(undefined, undefined, undefined, POLL),
  refreshOnFocus: sometimes(true),
  refreshOnReconnect: sometimes(true),
  initial: sometimes(true),
  ...runOptions,
})

const writerSetup = record({
  concurrency: oneOf('parallel', 'queue', 'latest', 'single'),
  ...callOptions,
})

const setup = record({
  resources: record({ a: resourceSetup, b: resourceSetup }),
  readers: fc.array(readerSetup, { minLength: 1, maxLength: READERS, size: 'max' }),
  writers: fc.array(writerSetup, { minLength: 1, maxLength: WRITERS, size: 'max' }),
  /** Whether a task rejects when it is aborted, as `fetch` does, or answers all the same. */
  heedsAbort: fc.boolean(),
  endsWithClear: fc.boolean(),
})

/**
 * When a step is taken: once all microtasks have run; in the same tick as the step before; a few
 * microtasks after it; or from inside the next subscriber, task or abort listener that is called.
 */
const moments = [...Array(12).fill('at rest'), 0, 0, 0, 1, 2, 4]
const when = oneOf(...moments, 'subscriber', 'task', 'abort')

/** The server cannot act in the middle of the app's code. */
const byServer = { when: oneOf(...moments) }

const reader = index(READERS)
const writer = index(WRITERS)
const pick = index(6)
const how = oneOf('Ok', 'Ok', 'Ok', 'Err', 'throw')

const step = (weight, type, fields) => ({
  weight,
  arbitrary: record({ type: fc.constant(type), when, ...fields }),
})

const steps = fc.oneof(
  step(10, 'answerRead', { pick, how, ...byServer }),
  step(4, 'toggleMount', { reader, anew: fc.boolean() }),
  step(4, 'changeInput', { reader, input }),
  step(2, 'reload', { reader }),
  step(2, 'invalidate', { target: oneOf(...ADDRESSES, 'a') }),
  step(2, 'set', { address, updater: fc.boolean() }),
  step(2, 'load', { address }),
  step(1, 'clear'),
  step(4, 'write', {
    writer,
    patches: oneOf(['a/0'], ['a/0'], ['a/0'], ['a/1'], ['a/0', 'b/0'], []),
    invalidates: oneOf([], [], ['a/0'], ['b/0'], ['a']),
  }),
  step(4, 'answerWrite', { pick, how, ...byServer }),
  step(1, 'applyWrite', { pick, ...byServer }),
  step(1, 'reset', { writer }),
  step(3, 'wait', { ms: oneOf(10, 20, 30, 60), when: fc.constant('at rest') }),
  step(1, 'page', { event: oneOf('focus', 'online', 'hide', 'show') }),
)

export const schedule = record({ setup, steps: fc.array(steps, { maxLength: 50, size: 'max' }) })
