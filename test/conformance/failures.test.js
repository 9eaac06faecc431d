import { Err, None, Ok, Some } from '@upshot/core'
import { describe, expect, test, vi } from 'vitest'
import { fakeApi } from './support/api.js'
import { fire } from './support/page.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { wait } from './support/time.js'

const { takeReports } = sandbox()

eachReader((open) => {
  async function opened(end, options) {
    const api = fakeApi()
    const view = await open(api.task, 1, options)
    await api.last[end]('first')
    view.forget()
    return [view, api]
  }

  test.each([
    ['a poll', { refreshEvery: 100 }, () => wait(100)],
    ['focus', { refreshOnFocus: true }, () => fire('focus')],
    ['reconnecting', { refreshOnReconnect: true }, () => fire('online')],
  ])('a failure stays on screen while %s keeps failing', async (_, options, refresh) => {
    const [view, api] = await opened('err', options)
    for (const error of ['second', 'third']) {
      await refresh()
      await api.last.err(error)
    }
    expect(view.history).toEqual([
      'Failed(first)',
      'Failed(first) refreshing',
      'Failed(second)',
      'Failed(second) refreshing',
      'Failed(third)',
    ])
  })

  describe('keepOnFailure', () => {
    test('keeps the very Done through failed reloads, and tells of the error', async () => {
      const [view, api] = await opened('ok', { keepOnFailure: true })
      const { state } = view
      for (const error of ['down', 'still down']) {
        const reload = await view.reload()
        expect(view.shown).toBe('Done(first) refreshing')
        await api.last.err(error)
        expect([view.shown, view.controls.failure]).toEqual(['Done(first)', Some(error)])
        expect(reload.value).toEqual(Err(error))
      }
      expect(view.frames.every((frame) => frame.state === state)).toBe(true)
    })

    test('has nothing to keep at a first load, or for a new input', async () => {
      const [view, api] = await opened('err', { keepOnFailure: true, keepPrevious: true })
      expect(view.shown).toBe('Failed(first)')
      await view.reload()
      await api.last.ok('one')
      await view.update({ input: 2 })
      await api.last.err('gone')
      expect(view.shown).toBe('Failed(gone)')
    })

    test('does not hide a throw in catch', async () => {
      const [view, api] = await opened('ok', { keepOnFailure: true, catch: JSON.parse })
      await view.reload()
      await api.last.throw('{')
      expect(view.tree.caught).toEqual([expect.any(SyntaxError)])
    })
  })

  test('failure lasts until a run succeeds, and belongs to its input', async () => {
    const [view, api] = await opened('err')
    await view.reload()
    expect([view.shown, view.controls.failure]).toEqual(['Pending', Some('first')])
    await api.last.ok('one')
    expect(view.controls.failure).toEqual(None())
    await view.reload()
    await api.last.err('again')
    await view.update({ input: 2 })
    expect(view.controls.failure).toEqual(None())
  })

  test('updatedAt is when the value came, even an equal one, and no failure moves it', async () => {
    const [view, api] = await opened('ok')
    const start = Date.now()
    for (const [end, expected] of [
      ['err', start],
      ['ok', start + 200],
    ]) {
      await view.reload()
      await wait(100)
      await api.last[end]('first')
      expect(view.controls.updatedAt).toEqual(Some(expected))
    }
    await view.update({ input: 2 })
    expect(view.controls.updatedAt).toEqual(None())
  })

  describe('refreshEvery', () => {
    test.each([false, null, ''])('of %j is off', async (refreshEvery) => {
      const [, api] = await opened('ok', { refreshEvery })
      await wait(60_000)
      expect(api.calls).toHaveLength(1)
    })

    test('of true is refused', async () => {
      const { tree } = await open(fakeApi().task, 1, { refreshEvery: true })
      expect(tree.caught).toEqual([expect.any(RangeError)])
    })

    test('of 0 asks again at once, but pauses after a failure', async () => {
      const [, api] = await opened('ok', { refreshEvery: 0 })
      await wait(1)
      await api.calls[1].err('down')
      await wait(999)
      expect(api.calls).toHaveLength(2)
      await wait(1)
      expect(api.calls).toHaveLength(3)
    })

    test('as a function decides by the last value, and is not called without one', async () => {
      const refreshEvery = vi.fn((left) => left > 0 && left * 100)
      const [view, api] = await opened('err', { refreshEvery })
      expect(refreshEvery).not.toHaveBeenCalled()
      await view.reload()
      for (const left of [2, 1]) {
        await api.last.ok(left)
        await wait(left * 100 - 1)
        expect(view.shown).toBe(`Done(${left})`)
        await wait(1)
        expect(view.shown).toBe(`Done(${left}) refreshing`)
      }
      await api.last.ok(0)
      await wait(60_000)
      expect(api.calls).toHaveLength(4)
    })

    test.each([() => -1, () => JSON.parse('{')])('reports a bad function (%#)', async (bad) => {
      const [view, api] = await opened('ok', { refreshEvery: bad })
      await wait(60_000)
      expect([view.shown, api.calls.length]).toEqual(['Done(first)', 1])
      expect(takeReports()).toContainEqual(expect.any(Error))
    })

    test('waits out the retryAfter of a failure', async () => {
      const [, api] = await opened('ok', { refreshEvery: 100 })
      await wait(100)
      await api.last.err({ retryAfter: 30_000 })
      await wait(29_999)
      expect(api.calls).toHaveLength(2)
      await wait(1)
      expect(api.calls).toHaveLength(3)
    })
  })

  test.each([null, false])('a timeout or retry of %s is off', async (off) => {
    const api = fakeApi()
    const view = await open(api.task, 1, { timeout: off, retry: off })
    await wait(60_000)
    await api.last.err('down')
    expect([view.shown, api.aborted]).toEqual(['Failed(down)', [false]])
  })

  describe('a retry', () => {
    test('waits out retryAfter', async () => {
      const api = fakeApi()
      const view = await open(api.task, 1, { retry: 2 })
      await api.last.err({ retryAfter: 30_000 })
      await wait(29_999)
      expect(api.calls).toHaveLength(1)
      await wait(1)
      await api.last.ok('Ada')
      expect(view.history).toEqual(['Pending', 'Done(Ada)'])
    })

    test('gives up at once if that is over a minute, unless delay says otherwise', async () => {
      const api = fakeApi()
      const view = await open(api.task, 1, { retry: 2 })
      await api.last.err({ retryAfter: 60_001 })
      expect(view.state.isFailed()).toBe(true)
      await view.unmount()

      const patient = vi.fn(() => Err({ retryAfter: 90_000 }))
      await open(patient, 2, { retry: { times: 1, delay: (_, error) => error.retryAfter } })
      await wait(90_000)
      expect(patient).toHaveBeenCalledTimes(2)
    })
  })

  describe('when the network comes back during a request', () => {
    test.each([
      ['fails, it runs again', 'err', 2],
      ['succeeds, that is all', 'ok', 1],
    ])('that then %s', async (_, end, calls) => {
      const api = fakeApi()
      await open(api.task, 1, { refreshOnReconnect: true })
      await fire('online')
      await api.last[end]('first')
      await api.last[end]('second')
      await wait(60_000)
      expect(api.calls).toHaveLength(calls)
    })
  })

  test("refreshOnFocus: 'stale' refreshes at most once in 5 s", async () => {
    const task = vi.fn(() => Ok('Ada'))
    await open(task, 1, { refreshOnFocus: 'stale' })
    for (const [ms, calls] of [
      [0, 2],
      [4999, 2],
      [1, 3],
    ]) {
      await wait(ms)
      await fire('focus')
      expect(task).toHaveBeenCalledTimes(calls)
    }
  })
})
