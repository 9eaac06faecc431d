// What we rely on and Svelte does not document. Forks are in test/svelte-async/,
// and a server's build in undocumented.server.test.js.
import { render } from '@testing-library/svelte/pure'
import { flushSync } from 'svelte'
import { derived, get } from 'svelte/store'
import { expect, test, vi } from 'vitest'
import { inRoot, sandbox } from './fixtures/kit.svelte.js'
import Undocumented from './fixtures/Undocumented.svelte'
import {
  blockEffect,
  effectsRun,
  isAsyncMode,
  isFromMarkup,
  memo,
  throwingOnRead,
  tryContext,
  tryEffect,
} from './undocumented.svelte.js'

sandbox()

test('a derived depends on one that it made only in async mode', () => {
  expect(isAsyncMode()).toBe(!!process.env.SVELTE_ASYNC)
})

test("an effect root calls its function at once in a browser's build", () => {
  expect(effectsRun()).toBe(true)
})

test("a derived's throw can be kept, and given to whoever reads it", () => {
  let caught
  inRoot(() => {
    const failing = memo(() => JSON.parse('{'))
    $effect(() => {
      try {
        failing()
      } catch (error) {
        caught = error
      }
    })
  })
  expect(caught).toBeInstanceOf(SyntaxError)
})

test('$effect.pre throws, and runs nothing, outside a component or an effect', () => {
  const [outside, inside] = [vi.fn(), vi.fn()]
  expect(tryEffect(outside)).toBe(false)
  inRoot(() => expect(tryEffect(inside)).toBe(true))
  expect([outside.mock.calls.length, inside.mock.calls.length]).toEqual([0, 1])
})

test('getContext throws outside a component', () => {
  let inside = 'unset'
  render(Undocumented, { init: () => (inside = tryContext('missing')) })
  expect([tryContext('missing'), inside]).toEqual([null, undefined])
})

test('a component can be called as a function, and its block then follows what it reads', () => {
  render(Undocumented)
  let count = $state(0)
  const seen = []
  const stop = inRoot(() => blockEffect(() => seen.push(count)))
  flushSync(() => count++)
  stop()
  flushSync(() => count++)
  expect(seen).toEqual([0, 1])
})

test('$store passes subscribe a second argument that is undefined, and derived a function', () => {
  const calls = []
  const store = {
    subscribe(run, ...others) {
      calls.push([isFromMarkup(others), typeof others[0]])
      run(1)
      return () => {}
    },
  }
  render(Undocumented, { store })
  get(derived(store, (value) => value))
  store.subscribe(() => {})
  expect(calls).toEqual([
    [true, 'undefined'],
    [false, 'function'],
    [false, 'undefined'],
  ])
})

test("Svelte itself reads only symbol keys of a store's value", () => {
  const raise = vi.fn()
  const value = throwingOnRead({}, raise)
  const store = { subscribe: (run) => (run(value), () => {}) }
  const { container } = render(Undocumented, { store })
  expect([container.textContent, raise.mock.calls.length]).toEqual(['object', 0])
  void value.anything
  expect(raise).toHaveBeenCalledOnce()
})
