// The calls that SvelteKit's `use:enhance` makes. integration/sveltekit.test.js has the real one.
import { patch } from '@upshot/core'
import { enhanced, getCache, resourceStore } from '@upshot/svelte'
import { expect, test, vi } from 'vitest'
import { changes, fakeResource, record, sandbox, settle } from './fixtures/kit.svelte.js'

sandbox()

async function setUp(options) {
  const [name, api] = fakeResource({ freshFor: 60_000 })
  getCache().set(name(), 'Ann')
  const { seen } = record(resourceStore(() => name()))
  const submit = enhanced({
    optimistic: (form) => [patch(name(), () => form.get('name'))],
    ...options?.(name),
  })
  const formData = new FormData()
  formData.set('name', 'Anna')
  const submission = { formData, controller: new AbortController(), cancel: vi.fn() }
  return { name, api, submission, seen: () => changes(seen), submit: () => submit(submission) }
}

test.each([
  ['success', 'Done(Anna)'],
  ['redirect', 'Done(Anna)'],
  ['failure', 'Done(Ann)'],
  ['error', 'Done(Ann)'],
])('patches while the form is sent, and after a %s shows %s and refreshes', async (type, shown) => {
  const { api, submit, seen } = await setUp()
  const callback = await submit()
  await settle()
  expect([seen().at(-1), api.calls]).toEqual(['Done(Anna)', []])

  const update = vi.fn()
  await settle(() => callback({ result: { type }, update }))
  expect([seen().at(-1), update.mock.calls]).toEqual([shown, [[{ reset: true }]]])
  await api.last.ok('saved')
  expect(seen().at(-1)).toBe('Done(saved)')
})

test('a load that SvelteKit runs again shares the refresh', async () => {
  const { name, api, submit } = await setUp((name) => ({
    optimistic: undefined,
    invalidates: () => [name],
    reset: false,
  }))
  const callback = await submit()
  const update = vi.fn(() => getCache().load(name()))
  await settle(() => callback({ result: { type: 'success' }, update }))
  await api.last.ok('saved')
  expect([api.calls.length, update.mock.calls]).toEqual([1, [[{ reset: false }]]])
  expect((await update.mock.results[0].value).val).toBe('saved')
})

test.each(['before', 'after'])('takes the patch back at an abort %s it is sent', async (when) => {
  const { submit, submission, seen } = await setUp()
  const submitted = submit()
  if (when === 'after') await submitted
  await settle(() => submission.controller.abort())
  expect(seen()).toEqual(['Done(Ann)', 'Done(Anna)', 'Done(Ann)'])
})

test('cancels the submission if optimistic throws, and throws that', async () => {
  const optimistic = () => JSON.parse('{')
  const { submit, submission } = await setUp(() => ({ optimistic }))
  await expect(submit()).rejects.toHaveProperty('cause.name', 'SyntaxError')
  expect(submission.cancel).toHaveBeenCalledOnce()
})
