import { patch } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { settle, track } from './support/time.js'

const { takeReports } = sandbox()

eachFramework((ui) => {
  async function threePages(options) {
    const [issues, api] = fakeResource({ freshFor: Infinity })
    const views = []
    for (const input of [
      { team: 'a', page: 1 },
      { team: 'a', page: 2 },
      { team: 'b', page: 1 },
    ]) {
      views.push(await ui.read(issues, input, options))
      await api.last.ok(input.team + input.page)
    }
    return { issues, api, shown: () => views.map((view) => view.shown) }
  }

  test('a patch of several queries shows in each, and a failure takes it back', async () => {
    const { issues, shown } = await threePages()
    const writes = fakeApi()
    const optimistic = (team) => [patch(issues.where({ team }), (text) => `${text}!`)]
    await (await ui.action(writes.task, { optimistic })).run('a')
    expect(shown()).toEqual(['Done(a1!)', 'Done(a2!)', 'Done(b1)'])
    await writes.last.err('no')
    expect(shown()).toEqual(['Done(a1) refreshing', 'Done(a2) refreshing', 'Done(b1)'])
  })

  test('a patch of a resource refreshes a query that is first read during the write', async () => {
    const { issues, api } = await threePages()
    const writes = fakeApi()
    await (await ui.action(writes.task, { optimistic: () => [patch(issues, String)] })).run()
    const late = await ui.read(issues, { team: 'c' })
    await api.last.ok('before')
    await writes.last.ok()
    expect(late.shown).toBe('Done(before) refreshing')
  })

  test('invalidates takes a where, and a test that throws spoils no other target', async () => {
    const { issues, shown } = await threePages()
    const writes = fakeApi()
    const invalidates = () => [issues.where(JSON.parse), issues.where(({ page }) => page > 1)]
    const action = await ui.action(writes.task, { invalidates })
    await action.run()
    await writes.last.ok('saved')
    expect([action.shown, takeReports()]).toEqual(['Done(saved)', [expect.any(SyntaxError)]])
    expect(shown()).toEqual(['Done(a1)', 'Done(a2) refreshing', 'Done(b1)'])
  })

  test('remove takes its values off the screen, even with keepPrevious, and asks again', async () => {
    const { issues, api, shown } = await threePages({ keepPrevious: true, keepOnFailure: true })
    await settle(() => ui.cache.remove(issues.where({ page: 1 })))
    expect(shown()).toEqual(['Pending', 'Done(a2)', 'Pending'])
    await api.last.ok('new')
    expect(shown()[2]).toBe('Done(new)')
  })

  test('invalidateAll refreshes every resource, and resolves after them', async () => {
    const [first, second] = [await ui.loaded('a'), await ui.loaded('b')]
    const call = await track(ui.cache.invalidateAll)
    await first.api.last.ok('A')
    expect(call.value).not.toBe(undefined)
    await second.api.last.ok('B')
    expect([first.view.shown, second.view.shown, call.value]).toEqual([
      'Done(A)',
      'Done(B)',
      undefined,
    ])
  })
})
