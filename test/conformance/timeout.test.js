import { Unexpected } from '@upshot/core'
import { expect, test } from 'vitest'
import { fakeApi } from './support/api.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { wait } from './support/time.js'

sandbox()

eachReader((open) => {
  test.each([true, false])(
    'fails with a TimeoutError (task heeds its signal: %s)',
    async (rejectOnAbort) => {
      const api = fakeApi({ rejectOnAbort })
      const view = await open(api.task, 1, { timeout: 100 })
      await wait(99)
      expect(view.shown).toBe('Pending')
      await wait(1)
      expect(api.last.signal.reason.name).toBe('TimeoutError')
      await api.last.ok('late')
      expect(view.state.val).toBeInstanceOf(Unexpected)
      expect(view.state.val.cause.name).toBe('TimeoutError')
    },
  )

  test('is a TimeoutError even when the task answers the abort with an error of its own', async () => {
    const task = (_, { signal }) =>
      new Promise((_, reject) => signal.addEventListener('abort', () => reject('cancelled')))
    const view = await open(task, 1, { timeout: 100, catch: (cause) => cause.name })
    await wait(100)
    expect(view.shown).toBe('Failed(TimeoutError)')
  })

  test('does not abort a try that answered in time', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1, { timeout: 100 })
    await api.last.ok('Ada')
    await wait(1000)
    expect(api.aborted).toEqual([false])
    expect(view.shown).toBe('Done(Ada)')
  })

  test('gives each try its own time and signal', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1, { timeout: 100, retry: { times: 1, delay: () => 500 } })
    await wait(699)
    expect(api.aborted).toEqual([true, false])
    await api.calls[0].ok('late')
    await api.calls[1].ok('Ada')
    expect(view.history).toEqual(['Pending', 'Done(Ada)'])
  })

  test('starts afresh for new input, and still aborts the older try', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1, { timeout: 100 })
    await wait(60)
    await view.update({ input: 2 })
    expect(api.calls[0].signal.reason.name).toBe('AbortError')
    await wait(99)
    expect(view.history).toEqual(['Pending'])
  })
})
