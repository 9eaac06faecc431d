import { Err, Ok, resource } from '@upshot/core'
import { settle } from './time.js'

/**
 * A task whose calls the test answers by hand. With `rejectOnAbort` it acts like `fetch`; without,
 * it ignores its signal and can still answer late.
 */
export function fakeApi({ rejectOnAbort = false } = {}) {
  const calls = []
  return {
    calls,
    task: (input, { signal }) =>
      new Promise((resolve, reject) => {
        if (rejectOnAbort) signal.addEventListener('abort', () => reject(signal.reason))
        calls.push({
          input,
          signal,
          resolve,
          ok: (value) => settle(() => resolve(Ok(value))),
          err: (error) => settle(() => resolve(Err(error))),
          give: (reply) => settle(() => resolve(reply)),
          throw: (cause) => settle(() => reject(cause)),
        })
      }),
    get last() {
      return calls.at(-1)
    },
    get inputs() {
      return calls.map((call) => call.input)
    },
    get aborted() {
      return calls.map((call) => call.signal.aborted)
    },
  }
}

let resources = 0

/** A resource over a `fakeApi`, with a name of its own. */
export function fakeResource(options) {
  const api = fakeApi()
  return [resource(`item-${++resources}`, api.task, options), api]
}
