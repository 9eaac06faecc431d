import { Err, Ok, Some, Unexpected } from '@upshot/core'
import { expect, test } from 'vitest'
import { fakeApi } from './support/api.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { OPEN, track } from './support/time.js'

sandbox()

const NO_READER = Err(expect.any(Unexpected))

eachReader((open) => {
  async function loaded() {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await api.last.ok('old')
    view.forget()
    return [view, api]
  }

  test('keeps Done, sets refreshing, and resolves to the new Result', async () => {
    const [view, api] = await loaded()
    const reload = await view.reload()
    expect(reload.value).toBe(OPEN)
    await api.last.ok('new')
    expect(view.history).toEqual(['Done(old)', 'Done(old) refreshing', 'Done(new)'])
    expect(reload.value).toStrictEqual(Ok('new'))
    expect(view.previous).toEqual(Some('new'))
  })

  test('shows a failed refresh as Failed, with the old value in previous', async () => {
    const [view, api] = await loaded()
    const reload = await view.reload()
    await api.last.err('down')
    expect(view.shown).toBe('Failed(down)')
    expect(view.previous).toEqual(Some('old'))
    expect(reload.value).toStrictEqual(Err('down'))
  })

  test('shows Pending from Failed, and keeps previous through further failures', async () => {
    const [view, api] = await loaded()
    await view.reload()
    await api.last.err('down')
    view.forget()
    await view.reload()
    await api.last.err('still down')
    expect(view.history).toEqual(['Failed(down)', 'Pending', 'Failed(still down)'])
    for (const { previous } of view.frames) expect(previous).toEqual(Some('old'))
  })

  test('resolves, and does not reject, when the task throws', async () => {
    const [view, api] = await loaded()
    const reload = await view.reload()
    await api.last.throw('boom')
    expect(reload.value.unwrapErr()).toBe(view.state.val)
    expect(view.state.val.cause).toBe('boom')
  })

  test('ends refreshing when the value is the same as before', async () => {
    const [view, api] = await loaded()
    await view.reload()
    await api.last.ok('old')
    expect(view.shown).toBe('Done(old)')
  })

  test('replaces a first run that is still under way', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await view.reload()
    expect(api.aborted).toEqual([true, false])
    await api.calls[0].ok('first')
    await api.calls[1].ok('second')
    expect(view.history).toEqual(['Pending', 'Done(second)'])
  })

  test('resolves an overtaken reload to what ends up shown', async () => {
    const [view, api] = await loaded()
    const reloads = [await view.reload(), await view.reload()]
    await api.calls[1].ok('overtaken')
    expect(reloads[0].value).toBe(OPEN)
    await api.calls[2].ok('new')
    expect(reloads.map(({ value }) => value)).toEqual([Ok('new'), Ok('new')])
    expect(view.history).toEqual(['Done(old)', 'Done(old) refreshing', 'Done(new)'])
  })

  test('resolves to the outcome of a new input that overtakes it', async () => {
    const [view, api] = await loaded()
    const reload = await view.reload()
    await view.update({ input: 2 })
    expect(view.shown).toBe('Pending')
    await api.last.ok('two')
    expect(reload.value).toEqual(Ok('two'))
  })

  test('resolves to Err(Unexpected) when the reader leaves first', async () => {
    const [view, api] = await loaded()
    const reload = await view.reload()
    await view.unmount()
    expect(reload.value).toEqual(NO_READER)
    expect(api.last.signal.aborted).toBe(true)
  })

  test('does not hang when the input goes missing', async () => {
    const [view] = await loaded()
    const reload = await view.reload()
    await view.update({ input: null })
    expect(reload.value).toEqual(NO_READER)
  })

  test('starts nothing after the reader has left', async () => {
    const [view, api] = await loaded()
    await view.unmount()
    expect((await view.reload()).value).toEqual(NO_READER)
    expect(api.calls).toHaveLength(1)
  })

  test('starts nothing while Idle', async () => {
    const api = fakeApi()
    const view = await open(api.task, null)
    expect((await view.reload()).value).toEqual(NO_READER)
    expect(view.history).toEqual(['Idle'])
    expect(api.calls).toEqual([])
  })

  test('is one function for life, which asks for the current input', async () => {
    const [view, api] = await loaded()
    const { reload } = view.controls
    await view.update({ input: 2 })
    await api.last.ok('two')
    expect(view.controls.reload).toBe(reload)
    await track(reload)
    expect(api.inputs).toEqual([1, 2, 2])
  })

  test('can be an event handler', async () => {
    const [view, api] = await loaded()
    const reload = await track(() => view.controls.reload(new MouseEvent('click')))
    await api.last.ok('new')
    expect(api.inputs).toEqual([1, 1])
    expect(reload.value).toEqual(Ok('new'))
  })

  test('can be called again from the end of a reload', async () => {
    const [view, api] = await loaded()
    const { reload } = view.controls
    const twice = await track(() => reload().then(reload))
    await api.last.ok('second')
    expect(view.shown).toBe('Done(second) refreshing')
    await api.last.ok('third')
    expect(twice.value).toEqual(Ok('third'))
  })
})
