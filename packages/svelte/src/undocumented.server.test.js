import { expect, test } from 'vitest'
import { effectsRun } from './undocumented.svelte.js'

test("an effect root does not call its function in a server's build", () => {
  expect(effectsRun()).toBe(false)
})
