import { None, Some } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { fakeApi } from './support/api.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'

sandbox()

eachReader((open, ui) => {
  test('drops a reply that a newer run has overtaken', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await view.update({ input: 2 })
    expect(api.inputs).toEqual([1, 2])
    expect(api.aborted).toEqual([true, false])
    await api.calls[1].ok('two')
    await api.calls[0].ok('one')
    expect(view.pairs).toEqual(['1: Pending', '2: Pending', '2: Done(two)'])
  })

  test.each(['ok', 'err', 'throw'])('ignores an older run that ends first with %s', async (end) => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await view.update({ input: 2 })
    await api.calls[0][end]('one')
    expect(view.history).toEqual(['Pending'])
    await api.calls[1].ok('two')
    expect(view.shown).toBe('Done(two)')
  })

  test('shows Pending in the very render that has the new input', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await api.last.ok('one')
    await view.update({ input: 2 })
    await api.last.err('gone')
    await view.update({ input: 3 })
    expect(view.pairs).toEqual([
      '1: Pending',
      '1: Done(one)',
      '2: Pending',
      '2: Failed(gone)',
      '3: Pending',
    ])
  })

  test('renders once for the input and once more for the outcome', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await api.last.ok('one')
    expect(view.frames.length).toBe(2 * ui.rendersPerUpdate)
    await view.update({ input: 2 })
    await api.last.ok('two')
    expect(view.frames.length).toBe(4 * ui.rendersPerUpdate)
  })

  test('does not take the aborted reply when the input comes back', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await view.update({ input: 2 })
    await view.update({ input: 1 })
    expect(api.aborted).toEqual([true, true, false])
    await api.calls[0].ok('old')
    await api.calls[2].ok('new')
    expect(view.history).toEqual(['Pending', 'Done(new)'])
  })

  test('has no previous value for a new input, in any render', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await api.last.ok('one')
    expect(view.previous).toEqual(Some('one'))
    await view.update({ input: 2 })
    await api.last.err('gone')
    const later = view.frames.filter(({ input }) => input === 2)
    expect(later.map(({ previous }) => previous)).toEqual(later.map(() => None()))
  })

  test('shows no failure and calls no catch when its own abort rejects the task', async () => {
    const api = fakeApi({ rejectOnAbort: true })
    const onThrow = vi.fn()
    const view = await open(api.task, 1, { catch: onThrow })
    await view.update({ input: 2 })
    await view.reload()
    await view.unmount()
    expect(api.aborted).toEqual([true, true, true])
    expect(view.history).toEqual(['Pending'])
    expect(onThrow).not.toHaveBeenCalled()
  })

  test('shows an AbortError that it did not cause', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await api.last.throw(new DOMException('Stopped', 'AbortError'))
    expect(view.state.val.cause.name).toBe('AbortError')
  })

  test.each([null, undefined])(
    'is Idle for %s, and starts when there is an input',
    async (none) => {
      const api = fakeApi()
      const view = await open(api.task, none)
      expect(api.calls).toEqual([])
      expect(view.state.isIdle()).toBe(true)
      await view.update({ input: 1 })
      await api.last.ok('one')
      await view.update({ input: none })
      expect(view.pairs).toEqual([`${none}: Idle`, '1: Pending', '1: Done(one)', `${none}: Idle`])
      expect(view.previous).toEqual(None())
    },
  )

  test('aborts the run when the input goes missing', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await view.update({ input: null })
    await api.last.ok('late')
    expect(api.aborted).toEqual([true])
    expect(view.history).toEqual(['Pending', 'Idle'])
  })

  test('takes 0, an empty string, false and NaN as ordinary inputs', async () => {
    const api = fakeApi()
    const view = await open(api.task, 0)
    for (const input of ['', false, NaN, NaN]) await view.update({ input })
    expect(api.inputs).toEqual([0, '', false, NaN])
    expect(view.history).toEqual(['Pending'])
  })

  test('follows many changes of input, each right after an answer', async () => {
    const api = fakeApi()
    const view = await open(api.task, 0)
    for (let input = 1; input <= 30; input++) {
      await api.last.ok(input - 1)
      await view.update({ input })
    }
    expect(view.shown).toBe('Pending')
    expect(api.calls).toHaveLength(31)
  })
})
