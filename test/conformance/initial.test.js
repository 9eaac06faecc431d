import { Some } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  test.each(['Ada', 0, '', false, null])(
    'starts as Done(%j), with no first run',
    async (initial) => {
      const api = fakeApi()
      const view = await ui.load(api.task, 1, { initial })
      expect(view.history).toEqual([`Done(${initial})`])
      expect(view.previous).toEqual(Some(initial))
      expect(api.calls).toEqual([])
    },
  )

  test('takes undefined as no initial value', async () => {
    const api = fakeApi()
    const view = await ui.load(api.task, 1, { initial: undefined })
    expect(view.history).toEqual(['Pending'])
    expect(api.inputs).toEqual([1])
  })

  test('is for the first input alone, even when that comes back', async () => {
    const api = fakeApi()
    const view = await ui.load(api.task, 1, { initial: 'one' })
    await view.update({ input: 2 })
    await view.update({ input: 1 })
    expect(view.pairs).toEqual(['1: Done(one)', '2: Pending', '1: Pending'])
    expect(api.inputs).toEqual([2, 1])
  })

  test('ignores a later initial value', async () => {
    const view = await ui.load(fakeApi().task, 1, { initial: 'one' })
    await view.update({ options: { initial: 'other' } })
    expect(view.history).toEqual(['Done(one)'])
  })

  test('does not pair it with an input that comes after Idle', async () => {
    const view = await ui.load(fakeApi().task, null, { initial: 'none' })
    await view.update({ input: 1 })
    expect(view.pairs).toEqual(['null: Idle', '1: Pending'])
  })

  test('is kept by keepPrevious', async () => {
    const view = await ui.load(fakeApi().task, 1, { initial: 'one', keepPrevious: true })
    await view.update({ input: 2 })
    expect(view.history).toEqual(['Done(one)', 'Done(one) refreshing'])
  })

  test('is refreshed by polling, and is previous when that fails', async () => {
    const api = fakeApi()
    const view = await ui.load(api.task, 1, { initial: 'one', refreshEvery: 100 })
    await wait(100)
    await api.last.err('down')
    expect(view.history).toEqual(['Done(one)', 'Done(one) refreshing', 'Failed(down)'])
    expect(view.previous).toEqual(Some('one'))
  })
})
