import { Err, Ok } from '@upshot/core'
import { describe, expect, test, vi } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { OPEN, track, wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  async function running(options, inputs, api = fakeApi()) {
    const view = await ui.action(api.task, options)
    const calls = []
    for (const input of inputs) calls.push(await view.run(input))
    return { view, api, results: () => calls.map(({ value }) => value) }
  }

  describe.each([undefined, 'parallel'])('%s', (concurrency) => {
    test.each([[[0, 1]], [[1, 0]]])(
      'is Pending until all end (%j), then shows the newest',
      async (order) => {
        const { view, api, results } = await running({ concurrency }, ['a', 'b'])
        const ends = [() => api.calls[0].err('A'), () => api.calls[1].ok('B')]
        await ends[order[0]]()
        expect(view.shown).toBe('Pending')
        expect(results()[order[0]]).not.toBe(OPEN)
        await ends[order[1]]()
        expect(view.history).toEqual(['Idle', 'Pending', 'Done(B)'])
        expect(results()).toEqual([Err('A'), Ok('B')])
        expect(api.aborted).toEqual([false, false])
      },
    )
  })

  describe('queue', () => {
    const queue = { concurrency: 'queue' }

    test('runs one at a time, in order, past any failure', async () => {
      const { view, api, results } = await running(queue, ['a', 'b', 'c'])
      expect(api.inputs).toEqual(['a'])
      await api.last.err('A')
      expect(api.inputs).toEqual(['a', 'b'])
      await api.last.throw('B')
      await api.last.ok('C')
      expect(results()).toEqual([Err('A'), Err(expect.objectContaining({ cause: 'B' })), Ok('C')])
      expect(view.history).toEqual(['Idle', 'Pending', 'Done(C)'])
    })

    test.each(['unmount', 'reset'])('drops no queued call at %s', async (leave) => {
      const { view, api, results } = await running(queue, ['a', 'b'])
      await view[leave]()
      await view.run('c')
      for (const value of ['A', 'B', 'C']) await api.last.ok(value)
      expect(api.inputs).toEqual(['a', 'b', 'c'])
      expect(results()).toEqual([Ok('A'), Ok('B')])
    })

    test('does not count the wait in line against the timeout', async () => {
      const { api } = await running({ ...queue, timeout: 100 }, ['a', 'b'])
      await wait(199)
      expect(api.aborted).toEqual([true, false])
    })

    test('keeps its order for a call made from the end of another', async () => {
      const { view, api } = await running(queue, [])
      const { run } = view.controls
      await track(() => Promise.all([run('a').then(() => run('c')), run('b')]))
      await api.last.ok()
      expect(api.inputs).toEqual(['a', 'b'])
      await api.last.ok()
      expect(api.inputs).toEqual(['a', 'b', 'c'])
    })
  })

  describe('latest', () => {
    test('aborts the older calls, whose promises follow the newest', async () => {
      const { view, api, results } = await running({ concurrency: 'latest' }, ['a', 'b', 'c'])
      expect(api.aborted).toEqual([true, true, false])
      await api.calls[0].ok('A')
      expect(results()).toEqual([OPEN, OPEN, OPEN])
      await api.calls[2].ok('C')
      expect(results()).toEqual([Ok('C'), Ok('C'), Ok('C')])
      expect(view.history).toEqual(['Idle', 'Pending', 'Done(C)'])
    })

    test('calls no catch for its own abort', async () => {
      const options = { concurrency: 'latest', catch: vi.fn() }
      const { view } = await running(options, ['a', 'b'], fakeApi({ rejectOnAbort: true }))
      expect(options.catch).not.toHaveBeenCalled()
      expect(view.history).toEqual(['Idle', 'Pending'])
    })

    test('does not abort a call that has ended', async () => {
      const { view, api } = await running({ concurrency: 'latest' }, ['a'])
      await api.last.ok('A')
      await view.run('b')
      expect(api.aborted).toEqual([false, false])
    })
  })

  describe('single', () => {
    const single = { concurrency: 'single' }

    test('makes one request for two calls in one tick', async () => {
      const { view, api } = await running(single, [])
      const both = await track(() => Promise.all(['a', 'b'].map(view.controls.run)))
      await api.last.ok('A')
      expect(api.inputs).toEqual(['a'])
      expect(both.value).toEqual([Ok('A'), Ok('A')])
    })

    test('makes no second request after a reset', async () => {
      const { view, api } = await running(single, ['a'])
      await view.reset()
      await view.run('b')
      await api.last.ok('A')
      expect(api.inputs).toEqual(['a'])
      expect(view.shown).toBe('Done(A)')
    })

    test('takes a new call as soon as the last has ended', async () => {
      const { view, api } = await running(single, [])
      const { run } = view.controls
      await track(() => run('a').then(() => run('b')))
      await api.last.err('A')
      expect(api.inputs).toEqual(['a', 'b'])
      expect(view.shown).toBe('Pending')
    })
  })
})
