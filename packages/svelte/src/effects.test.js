import { expect, test } from 'vitest'
import { isAsyncMode } from './effects.svelte.js'

test('knows which mode Svelte is in', () => {
  expect(isAsyncMode()).toBe(!!process.env.SVELTE_ASYNC)
})
