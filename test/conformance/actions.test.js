import { Done, Err, Ok, Unexpected } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { OPEN, track, wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  test('is Idle until it is run, then Pending, then the outcome', async () => {
    const api = fakeApi()
    const view = await ui.action(api.task)
    expect(api.calls).toEqual([])
    const first = await view.run('draft')
    await api.last.err('taken')
    const second = await view.run('other')
    await api.last.ok(7)
    expect(view.history).toEqual(['Idle', 'Pending', 'Failed(taken)', 'Pending', 'Done(7)'])
    expect([first.value, second.value]).toStrictEqual([Err('taken'), Ok(7)])
    expect(api.inputs).toEqual(['draft', 'other'])
  })

  test('calls the function within the call of run, as a user gesture needs', async () => {
    const api = fakeApi()
    const view = await ui.action(api.task)
    let calls
    await track(() => {
      const promise = view.controls.run()
      calls = api.calls.length
      return promise
    })
    expect(calls).toBe(1)
  })

  test.each([
    ['rejects', (cause) => Promise.reject(cause)],
    [
      'throws at once',
      (cause) => {
        throw cause
      },
    ],
  ])('resolves to Err(Unexpected) when the function %s', async (_, fn) => {
    const view = await ui.action(fn)
    const call = await view.run(0)
    expect(view.state.val).toBeInstanceOf(Unexpected)
    expect(view.state.val.cause).toBe(0)
    expect(call.value.unwrapErr()).toBe(view.state.val)
  })

  test('takes a plain Result, returned at once', async () => {
    const view = await ui.action((n) => Ok(n).toJSON())
    expect((await view.run(1)).value).toStrictEqual(Ok(1))
    expect(view.state).toStrictEqual(Done(1))
  })

  test('fails clearly when the function gives no Result', async () => {
    const view = await ui.action(async () => {})
    await view.run()
    expect(view.shown).toMatch(/^Failed.*Ok or Err/)
  })

  test('keeps run and reset for life, and calls the latest function', async () => {
    const view = await ui.action(() => Ok('older'))
    const { run, reset } = view.controls
    await view.update({ task: () => Ok('latest') })
    expect((await track(run)).value).toEqual(Ok('latest'))
    expect(view.controls.run).toBe(run)
    expect(view.controls.reset).toBe(reset)
  })

  test('lets a write finish after unmounting', async () => {
    const api = fakeApi()
    const view = await ui.action(api.task)
    const call = await view.run()
    await view.unmount()
    await api.last.ok('saved')
    expect(api.aborted).toEqual([false])
    expect(call.value).toEqual(Ok('saved'))
  })

  test('can still be run after unmounting, as a save on leaving is', async () => {
    const view = await ui.action(Ok)
    await view.unmount()
    expect((await view.run('saved')).value).toEqual(Ok('saved'))
  })

  describe('reset', () => {
    test('goes back to Idle', async () => {
      const view = await ui.action(Err)
      await view.run('taken')
      await view.reset()
      expect(view.shown).toBe('Idle')
    })

    test('lets a call under way finish unseen', async () => {
      const api = fakeApi()
      const view = await ui.action(api.task)
      const call = await view.run()
      await view.reset()
      await api.last.ok('saved')
      expect(view.history).toEqual(['Idle', 'Pending', 'Idle'])
      expect(call.value).toEqual(Ok('saved'))
    })

    test('shows a later call without waiting for one from before', async () => {
      const api = fakeApi()
      const view = await ui.action(api.task)
      await view.run()
      await view.reset()
      await view.run()
      await api.calls[1].ok('later')
      expect(view.shown).toBe('Done(later)')
      await api.calls[0].err('earlier')
      expect(view.shown).toBe('Done(later)')
    })
  })

  describe('options', () => {
    test('catch turns a throw into its own error, and the latest is used', async () => {
      const view = await ui.action((cause) => Promise.reject(cause), { catch: () => 'older' })
      await view.update({ options: { catch: (cause) => `caught ${cause}` } })
      expect((await view.run('boom')).value).toEqual(Err('caught boom'))
      expect(view.shown).toBe('Failed(caught boom)')
    })

    test('a throw in catch goes to the boundary, and run still resolves', async () => {
      const view = await ui.action(() => Promise.reject('{'), { catch: JSON.parse })
      const call = await view.run()
      expect(view.tree.caught).toEqual([expect.any(SyntaxError)])
      expect(call.value).toEqual(Err(expect.any(Unexpected)))
    })

    test('timeout aborts the call as a thrown TimeoutError', async () => {
      const api = fakeApi()
      const view = await ui.action(api.task, { timeout: 100, catch: (cause) => cause.name })
      const call = await view.run()
      await wait(99)
      expect(call.value).toBe(OPEN)
      await wait(1)
      expect(call.value).toEqual(Err('TimeoutError'))
      expect(api.aborted).toEqual([true])
    })

    test.each([{ timeout: -1 }, { timeout: NaN }, { concurrency: 'serial' }])(
      'refuses %o',
      async (options) => {
        const { tree } = await ui.action(Ok, options)
        expect(tree.caught).toEqual([expect.any(RangeError)])
        expect(tree.caught[0].message).toContain(Object.keys(options)[0])
      },
    )
  })
})
