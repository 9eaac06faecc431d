import { Ok, Unexpected } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { fakeApi } from './support/api.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { wait } from './support/time.js'

sandbox()

const delay = () => 100

eachReader((open) => {
  test('makes that many further tries, stays Pending, and shows the last error', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1, { retry: 2 })
    for (const error of ['first', 'second', 'third']) {
      await api.last.err(error)
      await wait(60_000)
    }
    expect(api.calls).toHaveLength(3)
    expect(view.history).toEqual(['Pending', 'Failed(third)'])
  })

  test('retries a throw too, and stops at the first success', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1, { retry: 5 })
    await api.last.throw('boom')
    await wait(500)
    await api.last.ok('Ada')
    await wait(60_000)
    expect(api.calls).toHaveLength(2)
    expect(view.history).toEqual(['Pending', 'Done(Ada)'])
  })

  test.each([
    [0, [250, 500, 1000, 2000, 4000, 8000, 15_000, 15_000]],
    [0.5, [375, 750, 1500, 3000, 6000, 12_000, 22_500, 22_500]],
  ])('doubles the wait up to a limit, with a jitter of %d', async (random, waits) => {
    vi.spyOn(Math, 'random').mockReturnValue(random)
    const api = fakeApi()
    await open(api.task, 1, { retry: Infinity })
    for (const [index, ms] of waits.entries()) {
      await api.last.err('busy')
      await wait(ms - 1)
      expect(api.calls).toHaveLength(index + 1)
      await wait(1)
      expect(api.calls).toHaveLength(index + 2)
    }
  })

  test('asks delay for each wait, counting from 1, and afresh for each run', async () => {
    const api = fakeApi()
    const counted = vi.fn(delay)
    const view = await open(api.task, 1, { retry: { times: 2, delay: counted } })
    for (let tries = 0; tries < 3; tries++) {
      await api.last.err('busy')
      await wait(100)
    }
    await view.reload()
    await api.last.err('busy')
    expect(counted.mock.calls).toEqual([1, 2, 1].map((attempt) => [attempt, 'busy']))
  })

  test('stops at an error that when turns down', async () => {
    const api = fakeApi()
    const when = (error) => error === 'busy'
    const view = await open(api.task, 1, { retry: { times: 5, delay, when } })
    await api.last.err('busy')
    await wait(100)
    await api.last.err('gone')
    expect(view.shown).toBe('Failed(gone)')
  })

  test.each([
    ['an Unexpected', undefined, expect.any(Unexpected)],
    ['what catch returns', () => 'caught', 'caught'],
  ])('hands when %s for a throw', async (_, onThrow, seen) => {
    const when = vi.fn(() => false)
    await open(() => Promise.reject('boom'), 1, { catch: onThrow, retry: { times: 1, when } })
    expect(when.mock.calls).toEqual([[seen]])
  })

  test('keeps Done and refreshing while a reload is retried', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1, { retry: { times: 1, delay } })
    await api.last.ok('old')
    const reload = await view.reload()
    await api.last.err('busy')
    await wait(100)
    await api.last.ok('new')
    expect(view.history).toEqual(['Pending', 'Done(old)', 'Done(old) refreshing', 'Done(new)'])
    expect(reload.value).toEqual(Ok('new'))
  })

  test.each([
    ['new input', (view) => view.update({ input: 2 }), [1, 2]],
    ['a reload', (view) => view.reload(), [1, 1]],
  ])('drops the back-off for %s', async (_, interrupt, inputs) => {
    const api = fakeApi()
    const view = await open(api.task, 1, { retry: { times: 1, delay } })
    await api.last.err('busy')
    await interrupt(view)
    expect(api.inputs).toEqual(inputs)
    await wait(1000)
    expect(api.inputs).toEqual(inputs)
  })

  test('does not retry a run that was overtaken', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1, { retry: { times: 1, delay } })
    await view.update({ input: 2 })
    await api.calls[0].err('busy')
    await wait(1000)
    expect(api.inputs).toEqual([1, 2])
  })

  test.each([-1, NaN])('sends a delay of %d to the boundary as a RangeError', async (ms) => {
    const api = fakeApi()
    const view = await open(api.task, 1, { retry: { times: 1, delay: () => ms } })
    await api.last.err('busy')
    expect(view.tree.caught).toEqual([expect.any(RangeError)])
  })
})
