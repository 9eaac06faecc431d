import { Ok, patch } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { track } from './support/time.js'

sandbox()

eachFramework((ui) => {
  test.each(['ok', 'err', 'throw'])('refreshes after a write ends in %s', async (end) => {
    const { item, api } = await ui.loaded('old', { freshFor: Infinity })
    await ui.read(item, 2)
    const writes = fakeApi()
    const action = await ui.action(writes.task, { invalidates: (id) => [item(id)] })
    await action.run(1)
    expect(api.inputs).toEqual([1, 2])
    await writes.last[end]('whatever')
    expect(api.inputs).toEqual([1, 2, 1])
  })

  test('covers every query of a resource, even one first read during the write', async () => {
    const { item, api } = await ui.loaded('old')
    const writes = fakeApi()
    const action = await ui.action(writes.task, { invalidates: () => [item] })
    await action.run()
    const late = await ui.read(item, 2)
    await writes.last.ok()
    await api.calls[1].ok('before the write')
    expect(api.inputs).toEqual([1, 2, 1, 2])
    expect(late.shown).toBe('Pending')
  })

  test('asks once for a query that is both patched and listed', async () => {
    const { item, api } = await ui.loaded('old')
    const action = await ui.action(Ok, {
      optimistic: () => [patch(item(1), () => 'new')],
      invalidates: () => [item(1), item],
    })
    await action.run()
    expect(api.aborted).toEqual([false, false])
  })

  test('waits for an optimistic write on the same entry', async () => {
    const { item, api } = await ui.loaded('old')
    const writes = fakeApi()
    const slow = await ui.action(writes.task, { optimistic: () => [patch(item(1), () => 'new')] })
    await slow.run()
    await (await ui.action(Ok, { invalidates: () => [item] })).run()
    expect(api.calls).toHaveLength(1)
    await writes.last.ok()
    expect(api.calls).toHaveLength(2)
  })

  test('asks nothing for a query that nobody has read', async () => {
    const [item, api] = fakeResource()
    const action = await ui.action(Ok, {
      optimistic: () => [patch(item(1), () => 'new')],
      invalidates: () => [item(2)],
    })
    await action.run()
    expect(api.calls).toEqual([])
    const view = await ui.read(item, 1)
    await api.last.ok('loaded')
    expect(view.history).toEqual(['Pending', 'Done(loaded)'])
  })

  test('refreshes after the writer has unmounted', async () => {
    const { item, view } = await ui.loaded('old')
    const writes = fakeApi()
    const action = await ui.action(writes.task, { invalidates: () => [item] })
    await action.run()
    await action.unmount()
    await writes.last.ok()
    expect(view.shown).toBe('Done(old) refreshing')
  })

  test('has made the value stale by the time that run resolves', async () => {
    const { item, api } = await ui.loaded('old', { freshFor: Infinity })
    const action = await ui.action(Ok, { invalidates: () => [item] })
    const after = await track(() => action.controls.run().then(() => ui.cache.load(item(1))))
    await api.last.ok('new')
    expect(after.value).toEqual(Ok('new'))
  })

  test('fails the call, unsent, for a target that is no query', async () => {
    const writes = fakeApi()
    const action = await ui.action(writes.task, { invalidates: () => ['articles'] })
    await action.run()
    expect(action.shown).toMatch(/^Failed.*query/)
    expect(writes.calls).toEqual([])
  })
})
