import { Done, Err, Ok, Unexpected } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { settle, wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  describe('a task that gives a bare value', () => {
    test.each([['text'], [undefined], [null], [0], [() => 'called'], [Err('data')]])(
      'is Done with %j as it is',
      async (value) => {
        const view = await ui.loadPlain(async () => value, 1)
        expect(view.state.isDone()).toBe(true)
        expect(view.state.val).toBe(value)
      },
    )

    test('may return at once, or throw at once', async () => {
      const view = await ui.loadPlain((text) => JSON.parse(text), '1')
      expect(view.shown).toBe('Done(1)')
      await view.update({ input: '{' })
      expect(view.state.val).toBeInstanceOf(SyntaxError)
    })

    test('fails with a rejected Error as it is', async () => {
      const error = new RangeError('boom')
      const view = await ui.loadPlain(() => Promise.reject(error), 1)
      expect(view.state.val).toBe(error)
    })

    test.each([['boom'], [undefined], [null], [0], [{ message: 'like an Error' }]])(
      'wraps a rejection with %j in an Unexpected',
      async (cause) => {
        const view = await ui.loadPlain(() => Promise.reject(cause), 1)
        expect(view.state.val).toBeInstanceOf(Unexpected)
        expect(view.state.val.cause).toBe(cause)
      },
    )

    test('hands catch the bare cause', async () => {
      const view = await ui.loadPlain(() => Promise.reject('boom'), 1, {
        catch: (cause) => [cause],
      })
      expect(view.shown).toBe('Failed(["boom"])')
    })

    test('aborts and drops an overtaken run', async () => {
      const api = fakeApi({ rejectOnAbort: true })
      const view = await ui.loadPlain(api.task, 1)
      await view.update({ input: 2 })
      await api.last.give('two')
      expect(api.aborted).toEqual([true, false])
      expect(view.pairs).toEqual(['1: Pending', '2: Pending', '2: Done(two)'])
    })

    test('resolves a reload to a Result', async () => {
      const api = fakeApi()
      const view = await ui.loadPlain(api.task, 1, { initial: 'old' })
      const reload = await view.reload()
      await api.last.give('new')
      expect(reload.value).toEqual(Ok('new'))
    })

    test('times out, and retries a rejection', async () => {
      const api = fakeApi()
      const view = await ui.loadPlain(api.task, 1, {
        timeout: 50,
        retry: { times: 1, delay: () => 10 },
      })
      await api.last.throw(new Error('boom'))
      await wait(60)
      expect(api.calls).toHaveLength(2)
      expect(view.state.val.name).toBe('TimeoutError')
    })

    test('is Idle without an input', async () => {
      expect((await ui.loadPlain(fakeApi().task, null)).history).toEqual(['Idle'])
    })
  })

  describe('a promise that already exists', () => {
    const follow = (input, options, plain = true) =>
      ui.mount({ kind: 'promise', plain, input, options })

    test('is followed to its value', async () => {
      let resolve
      const view = await follow(new Promise((settled) => (resolve = settled)))
      await view.update({})
      await settle(() => resolve('Ada'))
      expect(view.history).toEqual(['Pending', 'Done(Ada)'])
    })

    test('is followed to its Result', async () => {
      expect((await follow(Promise.resolve(Ok(1)), {}, false)).state).toEqual(Done(1))
      expect((await follow(Promise.resolve(Err('gone')), {}, false)).shown).toBe('Failed(gone)')
    })

    test('has its rejection handled, and takes options second', async () => {
      const view = await follow(Promise.reject('boom'), { catch: (cause) => `caught ${cause}` })
      expect(view.shown).toBe('Failed(caught boom)')
    })

    test('has its rejection handled even when initial makes it needless', async () => {
      const view = await follow(Promise.reject('boom'), { initial: 'Ada' })
      expect(view.history).toEqual(['Done(Ada)'])
    })

    test('can time out', async () => {
      const view = await follow(new Promise(() => {}), { timeout: 50 })
      await wait(50)
      expect(view.state.val.name).toBe('TimeoutError')
    })

    test('gives the same outcome on reload', async () => {
      const view = await follow(Promise.resolve('Ada'))
      expect((await view.reload()).value).toEqual(Ok('Ada'))
      expect(view.shown).toBe('Done(Ada)')
    })

    test.each([null, undefined])('is Idle for %s', async (none) => {
      expect((await follow(none)).history).toEqual(['Idle'])
    })
  })
})
