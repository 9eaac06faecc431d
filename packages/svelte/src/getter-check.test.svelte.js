import { render } from '@testing-library/svelte/pure'
import { Ok } from '@upshot/core'
import { asyncResultStore } from '@upshot/svelte'
import { expect, test, vi } from 'vitest'
import { inRoot, sandbox, settle } from './fixtures/kit.svelte.js'
import Streamed from './fixtures/Streamed.svelte'

const { takeReports } = sandbox()

const dataOf = (value) => ({ data: { result: Promise.resolve(Ok(value)) } })

test('warns once when a getter that was given as a task changes, as after a navigation', async () => {
  let page
  await settle(() => (page = render(Streamed, dataOf(1))))
  expect(takeReports()).toEqual([])
  for (const value of [2, 3]) await settle(() => page.rerender(dataOf(value)))
  expect(page.container.textContent.trim()).toBe('Done(1), Done(3)')
  expect(takeReports()).toEqual([expect.stringContaining('Pass the getter as the source')])
})

test('warns of a getter of state too', async () => {
  let result = $state.raw(Ok(1))
  inRoot(() => asyncResultStore(() => result))
  await settle(() => (result = Ok(2)))
  expect(takeReports()).toHaveLength(1)
})

test('never calls a task that calls something, and says nothing of the state it reads', async () => {
  const api = { get: vi.fn(Ok) }
  let id = $state.raw(1)
  inRoot(() => asyncResultStore(() => api.get(id)))
  await settle(() => (id = 2))
  expect(api.get).not.toHaveBeenCalled()
})
