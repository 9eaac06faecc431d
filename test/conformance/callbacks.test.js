import { Err, Ok, patch } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { OPEN, settle, wait } from './support/time.js'

const { takeReports } = sandbox()

eachFramework((ui) => {
  async function writing(options) {
    const [writes, onDone, onFailed] = [fakeApi(), vi.fn(), vi.fn()]
    const action = await ui.action(writes.task, { onDone, onFailed, ...options })
    return { writes, action, onDone, onFailed }
  }

  test('calls back once per call, with its outcome, input and cache, after unmounting too', async () => {
    const { writes, action, onDone, onFailed } = await writing()
    for (const input of [1, 2]) await action.run(input)
    await writes.calls[1].err('no')
    await action.unmount()
    await writes.calls[0].ok('yes')
    expect(onDone.mock.calls).toEqual([['yes', 1, ui.cache]])
    expect(onFailed.mock.calls).toEqual([['no', 2, ui.cache]])
  })

  test.each(['single', 'latest'])('calls back once for two %s calls', async (concurrency) => {
    const { writes, action, onDone, onFailed } = await writing({ concurrency })
    for (const input of [1, 2]) await action.run(input)
    for (const call of writes.calls) await call.ok('yes')
    expect([onDone.mock.calls.length, onFailed.mock.calls.length]).toEqual([1, 0])
  })

  test('stays Pending, and is still joined, until the promise of a callback settles', async () => {
    const onDone = () => new Promise((resolve) => setTimeout(resolve, 100))
    const { writes, action } = await writing({ onDone, concurrency: 'single' })
    const call = await action.run()
    await writes.last.ok('yes')
    await action.run()
    expect([action.shown, call.value, writes.calls.length]).toEqual(['Pending', OPEN, 1])
    await wait(100)
    expect([action.shown, call.value]).toEqual(['Done(yes)', Ok('yes')])
  })

  test.each([
    ['throws', (text) => JSON.parse(text)],
    ['rejects', async (text) => JSON.parse(text)],
  ])('reports a callback that %s, and keeps the outcome', async (_, onDone) => {
    const { writes, action, onFailed } = await writing({ onDone })
    const call = await action.run()
    await writes.last.ok('{')
    expect([call.value, onFailed.mock.calls]).toEqual([Ok('{'), []])
    expect(takeReports()).toEqual([expect.any(SyntaxError)])
  })

  test.each(['parallel', 'queue', 'latest', 'single'])(
    'lets a callback wait for another %s call of its own action',
    async (concurrency) => {
      const onFailed = () => action.controls.run('again')
      const { writes, action } = await writing({ onFailed, concurrency })
      const call = await action.run('first')
      await writes.last.err('no')
      await writes.calls[1].ok('yes')
      expect([action.shown, call.value]).toEqual(['Done(yes)', Err('no')])
    },
  )

  test('lets onDone store the answer in place of the patch and the refresh', async () => {
    const { item, api, view } = await ui.loaded('old')
    const { writes, action } = await writing({
      optimistic: () => [patch(item(1), (text) => `${text}?`)],
      onDone: (saved, _, cache) => cache.set(item(1), saved),
    })
    await action.run()
    await writes.last.ok('saved')
    await settle()
    expect([view.shown, api.aborted.slice(1).includes(false)]).toEqual(['Done(saved)', false])
  })

  test('never retries, and refuses a callback that is no function', async () => {
    const { writes, action } = await writing({ retry: 3 })
    await action.run()
    await writes.last.err('no')
    await wait(60_000)
    expect(writes.calls).toHaveLength(1)
    const { tree } = (await writing({ onDone: 'saved' })).action
    expect(tree.caught.map(String)).toEqual([expect.stringContaining('onDone must be a function')])
  })
})
