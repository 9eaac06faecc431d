import { None } from '@upshot/core'
import { expect, test } from 'vitest'
import { fakeApi } from './support/api.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { wait } from './support/time.js'

sandbox()

eachReader((open) => {
  async function onSecondInput(options) {
    const api = fakeApi()
    const view = await open(api.task, 1, { keepPrevious: true, ...options })
    await api.last.ok('one')
    view.forget()
    await view.update({ input: 2 })
    return [view, api]
  }

  test('keeps the last Done, refreshing from the very render with the new input', async () => {
    const [view, api] = await onSecondInput()
    await api.last.ok('two')
    expect(view.pairs).toEqual(['1: Done(one)', '2: Done(one) refreshing', '2: Done(two)'])
  })

  test('keeps it across several inputs that get no answer', async () => {
    const [view, api] = await onSecondInput()
    await view.update({ input: 3 })
    await api.calls[1].ok('two')
    await view.reload()
    await api.last.ok('three')
    expect(view.history).toEqual(['Done(one)', 'Done(one) refreshing', 'Done(three)'])
  })

  test('does not pass the kept value off as previous', async () => {
    const [view, api] = await onSecondInput()
    expect(view.previous).toEqual(None())
    await api.last.err('gone')
    expect(view.shown).toBe('Failed(gone)')
    expect(view.previous).toEqual(None())
  })

  test('brings back no Done that a failure has replaced', async () => {
    const [view, api] = await onSecondInput()
    await api.last.err('gone')
    view.forget()
    await view.reload()
    await api.last.err('gone')
    await view.update({ input: 3 })
    expect(view.history).toEqual(['Failed(gone)', 'Pending', 'Failed(gone)', 'Pending'])
  })

  test('keeps nothing across Idle', async () => {
    const [view] = await onSecondInput()
    await view.update({ input: null })
    await view.update({ input: 3 })
    expect(view.pairs.slice(-2)).toEqual(['null: Idle', '3: Pending'])
  })

  test('keeps it through a debounce and a retry', async () => {
    const [view, api] = await onSecondInput({ debounce: 100, retry: { times: 1, delay: () => 50 } })
    await wait(100)
    await api.last.err('busy')
    await wait(50)
    await api.last.ok('two')
    expect(view.history).toEqual(['Done(one)', 'Done(one) refreshing', 'Done(two)'])
  })

  test('lets go of it when the option is turned off', async () => {
    const [view, api] = await onSecondInput()
    await view.update({ options: { keepPrevious: false } })
    expect(view.shown).toBe('Pending')
    expect(api.aborted).toEqual([false, false])
  })
})
