import { expect, test } from 'vitest'
import { liveResource } from './live-resource.js'

test.each([
  [{ timeout: -1 }, 'timeout must be 0 or more, not -1.'],
  [{ reconnect: NaN }, 'reconnect must be 0 or more, not NaN.'],
  [{ reconnect: { times: -1 } }, 'reconnect must be 0 or more, not -1.'],
  [{ keepFor: -1 }, 'keepFor must be 0 or more, not -1.'],
  [{ fold: () => 0 }, 'A stream takes from and fold together.'],
  [{ from: 0 }, 'A stream takes from and fold together.'],
])('refuses the options %o', (options, message) => {
  expect(() => liveResource('feed', () => {}, options)).toThrow(message)
})

test('refuses a task without a name', () => {
  expect(() => liveResource(() => {})).toThrow('liveResource takes a name and then a task.')
})
