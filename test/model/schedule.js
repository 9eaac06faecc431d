// What fast-check generates: the options of a small app, and the steps that happen to it.
import fc from 'fast-check'

/** The queries. There are few, so that steps meet on the same one. */
export const ADDRESSES = ['a/0', 'a/1', 'b/0']

/** Longer than any debounce or back-off below, and shorter than any time-out. */
export const LULL = 25

export const POLL = 40

/** The `keepPrevious` function: a value stays between the two queries of resource `a`. */
export const keepsBetween = (was, now) => was === now || [was, now].sort().join() === 'a/0,a/1'

const HOURS = 7_200_000

const READERS = 3
const WRITERS = 2

// Shrinking moves towards the first choice, so the plainest comes first.
const { constantFrom: oneOf, record } = fc
const sometimes = (value) => oneOf(undefined, undefined, value)
const index = (count) => fc.nat(count - 1)
const address = oneOf('a/0', 'a/0', ...ADDRESSES)
const input = oneOf('a/0', 'a/0', 'a/1', ...ADDRESSES, null)

const onEvent = oneOf(undefined, undefined, undefined, undefined, true, true, 'stale')
/** One query, the same by `where`, or a whole resource. */
const target = oneOf(...ADDRESSES, 'a', 'a?0')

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
  keepPrevious: oneOf(undefined, undefined, undefined, true, true, 'by input'),
  keepOnFailure: sometimes(true),
  debounce: sometimes(20),
  refreshEvery: oneOf(undefined, undefined, undefined, undefined, false, POLL, POLL, 'by value'),
  refreshOnFocus: onEvent,
  refreshOnReconnect: onEvent,
  waitForNetwork: sometimes(true),
  refreshWhenHidden: sometimes(true),
  // These three are for a reader of a resource.
  passive: oneOf(...Array(5).fill(undefined), true),
  freshFor: oneOf(undefined, undefined, undefined, 0, 30, Infinity),
  hasOwnTries: sometimes(true),
  selects: sometimes(true),
  initial: sometimes(true),
  ...runOptions,
})

const writerSetup = record({
  concurrency: oneOf('parallel', 'queue', 'latest', 'single'),
  callbacks: sometimes(true),
  ...callOptions,
})

const setup = record({
  resources: record({ a: resourceSetup, b: resourceSetup }),
  readers: fc.array(readerSetup, { minLength: 1, maxLength: READERS, size: 'max' }),
  writers: fc.array(writerSetup, { minLength: 1, maxLength: WRITERS, size: 'max' }),
  /** Whether a task rejects when it is aborted, as `fetch` does, or answers all the same. */
  heedsAbort: fc.boolean(),
  endsWithClear: fc.boolean(),
  /** What the app does about each failure in an outage at the end, if there is one. */
  outage: oneOf(...Array(15).fill(undefined), 'clear', 'remove', 'invalidate'),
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

const fields = {
  answerRead: { pick, how, ...byServer },
  toggleMount: { reader, anew: fc.boolean() },
  changeInput: { reader, input },
  reload: { reader },
  invalidate: { target },
  burst: { target, when: fc.constant('at rest') },
  set: { address, updater: fc.boolean() },
  load: { address },
  ensure: { address },
  remove: { target },
  cancel: { target },
  clear: {},
  write: {
    writer,
    patches: oneOf(['a/0'], ['a/0'], ['a/0'], ['a/1'], ['a/0', 'b/0'], []),
    invalidates: oneOf([], [], ['a/0'], ['b/0'], ['a'], ['a?0']),
  },
  answerWrite: { pick, how, ...byServer },
  applyWrite: { pick, ...byServer },
  reset: { writer },
  wait: { ms: oneOf(10, 20, 30, 60), when: fc.constant('at rest') },
  page: { event: oneOf('focus', 'online', 'offline', 'hide', 'show') },
  jump: { ms: oneOf(-HOURS, HOURS), when: fc.constant('at rest') },
}

/** Up to 50 steps, each type as often as its weight says. The weight is 1 unless it is given. */
function steps(weights) {
  const choices = Object.keys(fields).map((type) => ({
    weight: weights[type] ?? 1,
    arbitrary: record({ type: fc.constant(type), when, ...fields[type] }),
  }))
  return fc.array(fc.oneof(...choices), { maxLength: 50, size: 'max' })
}

const everyday = {
  answerRead: 10,
  toggleMount: 4,
  changeInput: 4,
  reload: 2,
  wait: 3,
  invalidate: 2,
  set: 2,
  load: 2,
  write: 4,
  answerWrite: 4,
}

/** In the everyday mix, writes on one query seldom overlap each other and a request too. */
const writing = { write: 12, answerWrite: 9, answerRead: 6, load: 6, reload: 2, applyWrite: 2 }

/** Nor does a reader often come back to a value that it has had, with no write in between. */
const browsing = { answerRead: 16, toggleMount: 10, changeInput: 10, reload: 6, wait: 8 }

/** Nor does the network come and go while invalidations pile up on slow requests. */
const flaky = { answerRead: 10, invalidate: 10, page: 10, wait: 8, burst: 2, load: 2, set: 2 }

export const schedule = record({
  setup,
  steps: fc.oneof(...[everyday, writing, browsing, flaky].map(steps)),
})
