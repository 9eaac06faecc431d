import { Done, Err, Failed, None, Ok, Unexpected } from '@upshot/core'
import { expect, test } from 'vitest'
import { fakeApi } from './support/api.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'

sandbox()

const ODD = [0, '', false, null, undefined, NaN, () => 'called', { code: 7 }, Symbol('odd')].map(
  (odd) => [odd],
)

eachReader((open) => {
  test('goes from Pending to Done with one request that is never aborted', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    expect(view.shown).toBe('Pending')
    expect(view.previous).toEqual(None())
    await api.last.ok('Ada')
    expect(view.shown).toBe('Done(Ada)')
    expect(view.state).toStrictEqual(Done('Ada'))
    expect(view.history).toEqual(['Pending', 'Done(Ada)'])
    expect(api.aborted).toEqual([false])
  })

  test('shows what the task returns as Err, and does not try again', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await api.last.err('gone')
    expect(view.state).toStrictEqual(Failed('gone'))
    expect(api.calls).toHaveLength(1)
  })

  test.each(ODD)('keeps the value %s intact', async (odd) => {
    const view = await open(async () => Ok(odd), 1)
    expect(view.state.isDone()).toBe(true)
    expect(view.state.val).toBe(odd)
  })

  test.each(ODD)('keeps the error %s intact', async (odd) => {
    const view = await open(async () => Err(odd), 1)
    expect(view.state.isFailed()).toBe(true)
    expect(view.state.val).toBe(odd)
  })

  test.each([...ODD, [new RangeError('boom')], [Object.create(null)]])(
    'makes a rejection with %o the cause of an Unexpected',
    async (odd) => {
      const view = await open(() => Promise.reject(odd), 1)
      expect(view.state.isFailed()).toBe(true)
      expect(view.state.val).toBeInstanceOf(Unexpected)
      expect(view.state.val.cause).toBe(odd)
    },
  )

  test('does not wrap an Unexpected twice', async () => {
    const thrown = new Unexpected(new Error('boom'))
    const view = await open(() => Promise.reject(thrown), 1)
    expect(view.state.val).toBe(thrown)
  })

  test('treats a throw before the first await as a rejection', async () => {
    const view = await open(() => {
      throw new Error('boom')
    }, 1)
    expect(view.history).toEqual(['Pending', 'Failed(Unexpected: boom)'])
  })

  test('takes a Result that is returned at once', async () => {
    const view = await open((n) => Ok(n + 1), 1)
    expect(view.shown).toBe('Done(2)')
  })

  test('takes a thenable that is not a promise', async () => {
    const view = await open(() => ({ then: (resolve) => resolve(Ok('Ada')) }), 1)
    expect(view.shown).toBe('Done(Ada)')
  })

  test('does not await a promise inside Ok', async () => {
    const inner = new Promise(() => {})
    const view = await open(async () => Ok(inner), 1)
    expect(view.state.val).toBe(inner)
  })

  test.each([
    [Ok('Ada'), Done('Ada')],
    [Ok(), Done(undefined)],
    [Err('gone'), Failed('gone')],
  ])('takes %s in its plain form, and gives a state with methods', async (result, state) => {
    const view = await open(async () => JSON.parse(JSON.stringify(result)), 1)
    expect(view.state).toStrictEqual(state)
  })

  test.each([['text'], [undefined], [null], [{ name: 'Ada' }], [Done(1)]])(
    'fails and points to useLoading when the task gives %j',
    async (bare) => {
      const view = await open(async () => bare, 1)
      expect(view.state.isFailed()).toBe(true)
      expect(view.state.val.message).toMatch(/useLoading.*loadingStore/)
    },
  )

  test('aborts the run when the reader leaves, and drops its outcome', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await view.unmount()
    expect(api.aborted).toEqual([true])
    await api.last.ok('late')
    expect(view.history).toEqual(['Pending'])
  })

  test('leaves no rejection unhandled when the task fails after the reader left', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await view.unmount()
    await api.last.throw(new Error('late'))
    expect(view.history).toEqual(['Pending'])
  })

  test('keeps the same state and asks nothing when it renders again', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await view.update({})
    await api.last.ok({ name: 'Ada' })
    const { state, previous } = view
    await view.update({})
    expect(view.state).toBe(state)
    expect(view.previous).toBe(previous)
    expect(api.aborted).toEqual([false])
  })
})
