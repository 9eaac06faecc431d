import { describe, expect, test } from 'vitest'
import { fakeApi } from './support/api.js'
import { fire, setVisibility } from './support/page.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { wait } from './support/time.js'

const { listeners } = sandbox()

eachReader((open) => {
  async function loaded(options) {
    const api = fakeApi()
    const view = await open(api.task, 1, options)
    await api.last.ok('old')
    view.forget()
    return [view, api]
  }

  test('refreshes for nothing, and listens to nothing, by default', async () => {
    const [, api] = await loaded()
    expect(listeners()).toEqual([])
    await setVisibility('visible')
    await fire('focus')
    await fire('online')
    await wait(3_600_000)
    expect(api.calls).toHaveLength(1)
  })

  describe('refreshEvery', () => {
    test('polls behind the value on screen', async () => {
      const [view, api] = await loaded({ refreshEvery: 100 })
      await wait(100)
      await api.last.ok('new')
      expect(view.history).toEqual(['Done(old)', 'Done(old) refreshing', 'Done(new)'])
    })

    test('counts from the end of each run, so slow runs neither overlap nor starve', async () => {
      const api = fakeApi()
      const view = await open(api.task, 1, { refreshEvery: 100 })
      for (const round of [1, 2, 3]) {
        await wait(350)
        await api.last.ok(round)
        await wait(99)
        expect(view.shown).toBe(`Done(${round})`)
        expect(api.calls).toHaveLength(round)
        await wait(1)
      }
      expect(api.aborted).toEqual([false, false, false, false])
    })

    test('counts from the end of a reload too', async () => {
      const [view, api] = await loaded({ refreshEvery: 100 })
      await wait(60)
      await view.reload()
      await api.last.ok('new')
      await wait(99)
      expect(api.calls).toHaveLength(2)
    })

    test('goes on after a failure', async () => {
      const [view, api] = await loaded({ refreshEvery: 100 })
      await wait(100)
      await api.last.err('down')
      await wait(100)
      await api.last.ok('new')
      expect(view.shown).toBe('Done(new)')
    })

    test('is not put off by renders with new options objects', async () => {
      const [view, api] = await loaded({ refreshEvery: 100 })
      for (let renders = 0; renders < 4; renders++) {
        await view.update({ options: { refreshEvery: 100 } })
        await wait(25)
      }
      expect(api.calls).toHaveLength(2)
    })

    test('polls only the current input, and nothing while Idle', async () => {
      const [view, api] = await loaded({ refreshEvery: 100 })
      await view.update({ input: 2 })
      await api.last.ok('two')
      await wait(100)
      await view.update({ input: null })
      await wait(1000)
      expect(api.inputs).toEqual([1, 2, 2])
    })

    test('follows the latest interval, and stops without one', async () => {
      const [view, api] = await loaded({ refreshEvery: undefined })
      await view.update({ options: { refreshEvery: 50 } })
      await wait(50)
      await api.last.ok('new')
      await view.update({ options: { refreshEvery: undefined } })
      await wait(1000)
      expect(api.calls).toHaveLength(2)
    })

    test('rests while the page is hidden, and catches up once', async () => {
      const [, api] = await loaded({ refreshEvery: 100 })
      await setVisibility('hidden')
      await wait(1000)
      expect(api.calls).toHaveLength(1)
      await setVisibility('visible')
      expect(api.calls).toHaveLength(2)
    })

    test('keeps its rhythm when the page was hidden only briefly', async () => {
      const [, api] = await loaded({ refreshEvery: 100 })
      await setVisibility('hidden')
      await wait(50)
      await setVisibility('visible')
      expect(api.calls).toHaveLength(1)
      await wait(50)
      expect(api.calls).toHaveLength(2)
    })

    test('makes the first run even on a hidden page', async () => {
      await setVisibility('hidden')
      const [view] = await loaded({ refreshEvery: 100 })
      expect(view.shown).toBe('Done(old)')
    })
  })

  describe.each([
    ['refreshOnFocus', 'focus', 'online'],
    ['refreshOnReconnect', 'online', 'focus'],
  ])('%s', (option, event, other) => {
    test(`refreshes at each ${event}, and not at ${other}`, async () => {
      const [view, api] = await loaded({ [option]: true })
      await fire(other)
      expect(api.calls).toHaveLength(1)
      for (const value of ['second', 'third']) {
        await fire(event)
        expect(view.shown).toMatch('refreshing')
        await api.last.ok(value)
        expect(view.shown).toBe(`Done(${value})`)
      }
    })

    test('leaves a run that is under way alone', async () => {
      const api = fakeApi()
      await open(api.task, 1, { [option]: true })
      await fire(event)
      expect(api.aborted).toEqual([false])
    })

    test('recovers from a failure', async () => {
      const api = fakeApi()
      const view = await open(api.task, 1, { [option]: true })
      await api.last.err('offline')
      await fire(event)
      await api.last.ok('Ada')
      expect(view.shown).toBe('Done(Ada)')
    })

    test('stops listening when it is turned off', async () => {
      const [view, api] = await loaded({ [option]: true })
      await view.update({ options: { [option]: false } })
      await fire(event)
      expect(api.calls).toHaveLength(1)
      expect(listeners()).toEqual([])
    })
  })

  test('asks once for a return to the tab, which both shows and focuses it', async () => {
    const [, api] = await loaded({ refreshOnFocus: true, refreshEvery: 100 })
    await setVisibility('hidden')
    await wait(1000)
    expect(api.calls).toHaveLength(1)
    await setVisibility('visible')
    await fire('focus')
    expect(api.aborted).toEqual([false, false])
  })
})
