import { action } from '@upshot/core'
import { fakeApi } from './api.js'

let actions = 0

/** A defined action over a `fakeApi`, whose calls also have their `progress` and `client`. */
export function fakeAction(options) {
  const api = fakeApi()
  function send(input, context, client) {
    const reply = api.task(input, context)
    Object.assign(api.last, { progress: context.progress, client })
    return reply
  }
  return [action(`write-${++actions}`, send, options), api]
}
