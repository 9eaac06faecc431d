import { Err } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { fakeApi } from './support/api.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { OPEN } from './support/time.js'

sandbox()

const rethrow = (cause) => {
  throw cause
}

eachReader((open) => {
  test('turns a throw into the error that it returns, once', async () => {
    const api = fakeApi()
    const onThrow = vi.fn((cause) => `caught ${cause}`)
    const view = await open(api.task, 1, { catch: onThrow })
    const reload = await view.reload()
    await api.last.throw('boom')
    await view.update({})
    expect(view.shown).toBe('Failed(caught boom)')
    expect(reload.value).toEqual(Err('caught boom'))
    expect(onThrow.mock.calls).toEqual([['boom']])
  })

  test('catches a throw before the first await', async () => {
    const view = await open(rethrow, 'boom', { catch: (cause) => `caught ${cause}` })
    expect(view.shown).toBe('Failed(caught boom)')
  })

  test.each([undefined, null, 0])('may return %s', async (error) => {
    const view = await open(rethrow, 'boom', { catch: () => error })
    expect(view.shown).toBe(`Failed(${error})`)
  })

  test('never sees what the task returns as Err', async () => {
    const view = await open(() => Err('gone'), 1, { catch: () => 'caught' })
    expect(view.shown).toBe('Failed(gone)')
  })

  test.each([[new Error('fatal')], ['fatal']])(
    'sends its own throw of %s to the nearest error boundary',
    async (fatal) => {
      const api = fakeApi()
      const view = await open(api.task, 1, { catch: rethrow })
      const reload = await view.reload()
      await api.last.throw(fatal)
      expect(document.body.textContent).toBe('crashed')
      expect(view.tree.caught).toEqual([fatal])
      expect(view.history).toEqual(['Pending'])
      expect(reload.value).not.toBe(OPEN)
    },
  )

  test('lets a reader that mounts after a crash try again', async () => {
    const api = fakeApi()
    await open(api.task, 1, { catch: rethrow })
    await api.last.throw(new Error('fatal'))
    const again = await open(api.task, 1, { catch: rethrow })
    await api.last.ok('Ada')
    expect(again.history).toEqual(['Pending', 'Done(Ada)'])
  })
})
