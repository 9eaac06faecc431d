import { Err, liveResource, Ok } from '@upshot/core'
import { changes } from './label.js'
import { settle, wait } from './time.js'

/** The longest that a chunk waits to be shown. */
export const FRAME = 16

export const text = { from: '', fold: (text, chunk) => text + chunk }

/**
 * A task whose streams the test writes by hand. They ignore their signal, and go on giving after
 * `return`, so that anything late would show.
 */
export function fakeStreams() {
  const calls = []
  function task(input, { signal, last }, client) {
    const steps = []
    const waiting = []
    const give = (step) => (waiting.length ? waiting.shift()(step) : steps.push(step))
    const call = {
      input,
      signal,
      client,
      last: last.val,
      isReturned: false,
      give: (value) => give({ done: false, value }),
      /** Sends chunks, and lets no time pass. */
      push: (...values) => settle(() => values.forEach((value) => call.give(Ok(value)))),
      /** Sends chunks, and waits until they are due to show. */
      send: (...values) => call.push(...values).then(() => wait(FRAME)),
      err: (error) => settle(() => call.give(Err(error))),
      throw: (cause) => settle(() => give({ then: (_, reject) => reject(cause) })),
      end: () => settle(() => give({ done: true })),
    }
    calls.push(call)
    return {
      [Symbol.asyncIterator]: () => ({
        next: () =>
          new Promise((answer) => (steps.length ? answer(steps.shift()) : waiting.push(answer))),
        return: async () => (call.isReturned = true),
      }),
    }
  }
  return {
    calls,
    task,
    get last() {
      return calls.at(-1)
    },
    /** For each call, whether its stream is still open in any way. */
    get open() {
      return calls.map(({ signal, isReturned }) => !signal.aborted || !isReturned)
    },
  }
}

let resources = 0

export const liveOver = (task, options) => liveResource(`live-${++resources}`, task, options)

/** A live resource over `fakeStreams`. */
export function fakeLive(options) {
  const api = fakeStreams()
  return [liveOver(api.task, options), api]
}

const withPhase = ({ text, phase }) => `${text} ${phase._state}`

/** What a probe shows now, with its phase. */
export const status = (probe) => withPhase(probe.frames.at(-1))

export const statuses = (probe) => changes(probe.frames.map(withPhase))
