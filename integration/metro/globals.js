// What React Native adds to Hermes.
import { AbortController } from 'abort-controller/dist/abort-controller'
import { Headers } from 'whatwg-fetch'

const { clearTimeout, print } = globalThis

Object.assign(globalThis, {
  AbortController,
  Headers,
  console: { error: print, warn: print, assert() {} },
  // That of Hermes' shell throws for `undefined`.
  clearTimeout: (id) => id === undefined || clearTimeout(id),
})
