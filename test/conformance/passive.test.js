import { act } from '@testing-library/react'
import { Ok } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeResource } from './support/api.js'
import { fakeList, readList } from './support/lists.js'
import { fire } from './support/page.js'
import { sandbox } from './support/sandbox.js'
import { fakeLive } from './support/streams.js'
import { settle, wait } from './support/time.js'

sandbox()

const passive = { passive: true }

eachFramework((ui) => {
  test('is Idle while there is nothing, and follows what others load and set', async () => {
    const [item, api] = fakeResource()
    const view = await ui.read(item, 1, passive)
    expect(api.calls).toEqual([])
    await ui.read(item, 1)
    await api.last.ok('one')
    await settle(() => ui.cache.set(item(1), 'two'))
    expect(view.history).toEqual(['Idle', 'Pending', 'Done(one)', 'Done(two)'])
  })

  test('asks for nothing, whatever would refresh another reader', async () => {
    const [item, api] = fakeResource({ refreshEvery: 10, refreshOnFocus: true, keepFor: 0 })
    ui.cache.set(item(2), 'two')
    const view = await ui.read(item, 2, { ...passive, refreshOnReconnect: true })
    await wait(1000)
    await fire('focus')
    await fire('online')
    await settle(() => ui.cache.invalidate(item))
    await view.update({ input: 3 })
    expect([view.history, api.calls]).toEqual([['Done(two)', 'Idle'], []])
  })

  test.each(['clear', 'remove'])('goes back to Idle at %s', async (method) => {
    const [item, api] = fakeResource()
    ui.cache.set(item(1), 'one')
    const view = await ui.read(item, 1, passive)
    await settle(() => ui.cache[method](item))
    expect([view.history, api.calls]).toEqual([['Done(one)', 'Idle'], []])
  })

  test('loads at reload', async () => {
    const [item, api] = fakeResource()
    const view = await ui.read(item, 1, passive)
    const reload = await view.reload()
    await api.last.ok('one')
    expect([view.history, reload.value]).toEqual([['Idle', 'Pending', 'Done(one)'], Ok('one')])
  })

  test('keeps no request going for a reader that has left', async () => {
    const [item, api] = fakeResource()
    const view = await ui.read(item, 1, passive)
    await (await ui.read(item, 1)).unmount()
    expect([view.shown, api.aborted]).toEqual(['Idle', [true]])
  })

  test('starts and stops asking as the option is turned off and on', async () => {
    const [item, api] = fakeResource()
    const view = await ui.read(item, 1, passive)
    await view.update({ options: { passive: false } })
    expect([view.shown, api.aborted]).toEqual(['Pending', [false]])
    await act(() => view.update({ options: passive }))
    expect([view.shown, api.aborted]).toEqual(['Idle', [true]])
  })

  test('holds for several queries', async () => {
    const [item, api] = fakeResource()
    ui.cache.set(item(2), 'two')
    const view = await ui.mount({ kind: 'several', input: [item(1), item(2)], options: passive })
    expect([view.shown, api.calls]).toEqual(['[Idle, Done(two)]', []])
  })

  test('follows the pages that another reader of a list loads', async () => {
    const [list, api] = fakeList()
    const view = await readList(ui, list, 1, passive)
    expect([view.shown, api.calls]).toEqual(['End | Idle | End', []])
    const other = await readList(ui, list, 1)
    await api.page('a', { next: 2 })
    await other.loadMore()
    await api.page('b')
    expect(view.shown).toBe('End | Done(a b) | End')
  })

  test('neither opens a live query nor keeps it open', async () => {
    const [resource, api] = fakeLive()
    const view = await ui.mount({ kind: 'live', resource, input: 1, options: passive })
    expect([view.shown, api.calls]).toEqual(['Idle', []])
    const other = await ui.mount({ kind: 'live', resource, input: 1 })
    await api.last.send('a')
    await other.unmount()
    expect([view.shown, api.open]).toEqual(['Done(a)', [false]])
  })
})
