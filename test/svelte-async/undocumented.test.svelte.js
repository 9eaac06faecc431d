// What we rely on in forks, and Svelte does not document.
import { render } from '@testing-library/svelte/pure'
import { fork } from 'svelte'
import { expect, test } from 'vitest'
import { inRoot, sandbox, settle } from '../../packages/svelte/src/fixtures/kit.svelte.js'
import {
  blockEffect,
  WakeableMemo,
  writeOutsideForksToo,
} from '../../packages/svelte/src/undocumented.svelte.js'
import Awaiting from './fixtures/Awaiting.svelte'

sandbox()

test('a block runs inside a fork, and $effect.pre does not', async () => {
  render(Awaiting, { read: () => '' })
  let count = $state(0)
  const seen = { block: [], effect: [] }
  inRoot(() => {
    blockEffect(() => seen.block.push(count))
    $effect.pre(() => void seen.effect.push(count))
  })
  await settle()
  const future = fork(() => count++)
  await settle()
  expect(seen).toEqual({ block: [0, 1], effect: [0] })
  await settle(future.discard)
})

test('state that is written in a fork reaches the page only if it is written again later', async () => {
  const state = $state({ once: false, twice: false })
  const future = fork(() => {
    state.once = true
    writeOutsideForksToo(() => (state.twice = true))
  })
  await settle()
  expect({ ...state }).toEqual({ once: false, twice: true })
  await settle(future.discard)
})

test('an await that is woken directly stays up to date while a fork is open', async () => {
  const state = $state({ input: 1, answer: 'none' })
  let field
  inRoot(() => (field = new WakeableMemo(() => `${state.input}: ${state.answer}`)))
  const { container } = render(Awaiting, { read: () => field.read() })
  await settle()
  const future = fork(() => state.input++)
  await settle(() => {
    state.answer = 'Ada'
    field.wake()
  })
  expect(container.textContent.trim()).toBe('1: Ada')
  await settle(future.discard)
})
