import { Ok } from '@upshot/core'
import { expect, test } from 'vitest'
import { fakeApi } from './support/api.js'
import { fire } from './support/page.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { wait } from './support/time.js'

sandbox()

eachReader((open) => {
  async function typing(options) {
    const api = fakeApi()
    const view = await open(api.task, 'a', { debounce: 100, ...options })
    await api.last.ok('A')
    await view.update({ input: 'ab' })
    return [view, api]
  }

  test('shows Pending at once, and asks after the wait', async () => {
    const [view, api] = await typing()
    expect(view.shown).toBe('Pending')
    await wait(99)
    expect(api.inputs).toEqual(['a'])
    await wait(1)
    expect(api.inputs).toEqual(['a', 'ab'])
  })

  test('starts the wait again at each change', async () => {
    const [view, api] = await typing()
    await wait(60)
    await view.update({ input: 'abc' })
    await wait(99)
    expect(api.inputs).toEqual(['a'])
    await wait(1)
    expect(api.inputs).toEqual(['a', 'abc'])
  })

  test('does not start the wait again for a render with the same input', async () => {
    const [view, api] = await typing()
    await wait(60)
    await view.update({ options: { debounce: 100 } })
    await wait(40)
    expect(api.inputs).toEqual(['a', 'ab'])
  })

  test('aborts the older run at the change, not after the wait', async () => {
    const api = fakeApi()
    const view = await open(api.task, 'a', { debounce: 100 })
    await view.update({ input: 'ab' })
    expect(api.aborted).toEqual([true])
    await api.last.ok('A')
    expect(view.history).toEqual(['Pending'])
  })

  test('waits for the first keystroke after Idle', async () => {
    const api = fakeApi()
    const view = await open(api.task, null, { debounce: 100 })
    await view.update({ input: 'a' })
    expect(api.inputs).toEqual([])
    await wait(100)
    expect(api.inputs).toEqual(['a'])
  })

  test('goes Idle at once, and asks nothing more', async () => {
    const [view, api] = await typing()
    await view.update({ input: null })
    expect(view.shown).toBe('Idle')
    await wait(1000)
    expect(api.inputs).toEqual(['a'])
  })

  test('is cut short by a reload, with one request', async () => {
    const [view, api] = await typing()
    const reload = await view.reload()
    await api.last.ok('AB')
    await wait(1000)
    expect(api.inputs).toEqual(['a', 'ab'])
    expect(reload.value).toEqual(Ok('AB'))
  })

  test('resolves a reload with the outcome of an input that is still being waited for', async () => {
    const [view, api] = await typing()
    const reload = await view.reload()
    await view.update({ input: 'abc' })
    await wait(100)
    await api.last.ok('ABC')
    expect(reload.value).toEqual(Ok('ABC'))
  })

  test('is not cut short by a refresh', async () => {
    const [, api] = await typing({ refreshEvery: 10, refreshOnFocus: true })
    await fire('focus')
    await wait(99)
    expect(api.inputs).toEqual(['a'])
  })

  test('does not count the wait against the timeout', async () => {
    const [view] = await typing({ timeout: 50 })
    await wait(149)
    expect(view.shown).toBe('Pending')
  })
})
