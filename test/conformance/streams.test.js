import { Err, None, observe, Ok, setHost, Some, streamOf, Unexpected } from '@upshot/core'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fire, setVisibility } from './support/page.js'
import { sandbox } from './support/sandbox.js'
import { fakeStreams, FRAME, liveOver, status, statuses, text } from './support/streams.js'
import { OPEN, settle, wait } from './support/time.js'

sandbox()

const HOUR = 3_600_000

eachFramework((ui) => {
  const kinds = {
    'a private stream': (task, input, options) =>
      ui.mount({ kind: 'stream', task, input, options }),
    'a live resource': (task, input, options) =>
      ui.mount({ kind: 'live', resource: liveOver(task, options), input }),
  }

  describe.each(Object.keys(kinds))('%s', (kind) => {
    const mount = kinds[kind]
    async function open(options) {
      const api = fakeStreams()
      return { api, view: await mount(api.task, 1, options) }
    }

    describe('values', () => {
      test('is Pending, then Done with the latest chunk', async () => {
        const { api, view } = await open()
        await api.last.send('a')
        await api.last.send('b')
        await api.last.end()
        expect(statuses(view)).toEqual([
          'Pending Connecting',
          'Done(a) Open',
          'Done(b) Open',
          'Done(b) Ended',
        ])
        expect(api.open).toEqual([false])
      })

      test('shows the first and the last at once, and the rest once a frame', async () => {
        const { api, view } = await open(text)
        await api.last.push('a', 'b', 'c')
        expect(view.shown).toBe('Done(a)')
        await wait(FRAME - 1)
        await api.last.push('d')
        expect(view.shown).toBe('Done(a)')
        await wait(1)
        await api.last.push('e')
        await api.last.end()
        expect(view.history).toEqual(['Pending', 'Done(a)', 'Done(abcd)', 'Done(abcde)'])
      })

      test('goes on in a hidden tab', async () => {
        const { api, view } = await open(text)
        await setVisibility('hidden')
        await api.last.send('a', 'b')
        expect(view.shown).toBe('Done(ab)')
      })

      test('folds each of 100,000 chunks once, in a few renders, and lets timers run', async () => {
        let folds = 0
        async function* burst() {
          for (let i = 0; i < 100_000; i++) {
            // Each 10,000 take 20 ms.
            if (i % 10_000 === 9999) vi.setSystemTime(Date.now() + 20)
            yield Ok(1)
          }
        }
        const view = await mount(burst, 1, { from: 0, fold: (sum, n) => (folds++, sum + n) })
        expect(folds).toBe(10_000)
        await wait(1000)
        expect(status(view)).toBe('Done(100000) Ended')
        expect(folds).toBe(100_000)
        expect(view.history.length).toBeLessThanOrEqual(13)
      })

      test('takes a ReadableStream that cannot be iterated, and cancels it', async () => {
        const cancel = vi.fn()
        const stream = new ReadableStream({ start: (queue) => queue.enqueue(Ok('a')), cancel })
        stream[Symbol.asyncIterator] = undefined
        const view = await mount(async () => stream, 1)
        expect(view.shown).toBe('Done(a)')
        await view.unmount()
        expect(cancel).toHaveBeenCalledOnce()
      })

      test('that ends with no chunk is Done with from, or else Failed', async () => {
        const folded = await open(text)
        await folded.api.last.end()
        expect(status(folded.view)).toBe('Done() Ended')

        const { api, view } = await open()
        await api.last.end()
        expect(view.state.val.cause.message).toBe('The stream ended before its first chunk.')
        const reloaded = await view.reload()
        await api.last.end()
        expect(reloaded.value.val).toBeInstanceOf(Unexpected)
      })
    })

    describe('failures', () => {
      test('an Err shows at once, with all that had come in previous', async () => {
        const { api, view } = await open(text)
        await api.last.push('a', 'b')
        await api.last.err('cut')
        expect(status(view)).toBe('Failed(cut) Ended')
        expect(view.previous).toEqual(Some('ab'))
        expect(statuses(view).join()).not.toMatch(/Reconnecting|Done\(\w+\) Ended/)
        expect(api.open).toEqual([false])
      })

      test('a throw is Unexpected, or what catch makes of it', async () => {
        const plain = await open()
        await plain.api.last.throw('boom')
        expect(plain.view.state.val).toEqual(new Unexpected('boom'))

        const { api, view } = await open({ catch: (cause) => `caught ${cause}` })
        await api.last.send('a')
        await api.last.throw('boom')
        expect([view.shown, view.previous.val]).toEqual(['Failed(caught boom)', 'a'])
      })

      test('a throw in fold closes it, and keeps the value before', async () => {
        const fold = (list, chunk) => [...list, chunk.toUpperCase()]
        const { api, view } = await open({ from: [], fold })
        await api.last.push('a', 'b', 3, 'c')
        expect(view.state.val.cause).toBeInstanceOf(TypeError)
        expect(view.previous.val).toEqual(['A', 'B'])
        expect(api.open).toEqual([false])
      })

      test('says so if the task gives no stream, or a chunk is no Result', async () => {
        const view = await mount(async () => Ok('a'), 1)
        expect(view.state.val.cause.message).toMatch('async iterable or a ReadableStream')
        const bare = await open()
        await settle(() => bare.api.last.give('a'))
        expect(bare.view.state.val.cause.message).toMatch('must be Ok or Err')
      })

      test('timeout is the longest silence', async () => {
        const { api, view } = await open({ timeout: 100, catch: (cause) => cause.name })
        for (const chunk of 'abc') {
          await wait(99)
          await api.last.push(chunk)
        }
        await wait(99)
        expect(status(view)).toBe('Done(c) Open')
        await wait(1)
        expect(status(view)).toBe('Failed(TimeoutError) Ended')
        expect(api.open).toEqual([false])
      })

      test('timeout covers a task that never gives its stream', async () => {
        const view = await mount(() => new Promise(() => {}), 1, { timeout: 100 })
        await wait(100)
        expect(view.state.val.cause.name).toBe('TimeoutError')
      })
    })

    describe('input', () => {
      test('a new one closes the old stream, of which nothing shows', async () => {
        const { api, view } = await open(text)
        await api.last.push('a', 'b')
        await view.update({ input: 2 })
        await api.calls[0].send('late')
        await api.last.send('x')
        expect(view.pairs).toEqual(['1: Pending', '1: Done(a)', '2: Pending', '2: Done(x)'])
        expect(api.open).toEqual([false, true])
      })

      test('the old connection closes before the new one opens', async () => {
        const log = []
        const task = (input) =>
          streamOf((push) => {
            log.push(`open ${input}`)
            if (input !== 'b') push(Ok(1))
            return () => log.push(`close ${input}`)
          })
        const view = await mount(task, 'a')
        await view.update({ input: 'b' })
        await view.update({ input: 'c' })
        expect(log).toEqual(['open a', 'close a', 'open b', 'close b', 'open c'])
      })

      test('none is Idle', async () => {
        const { api, view } = await open()
        await view.update({ input: null })
        await settle(view.controls.stop)
        expect(status(view)).toBe('Idle Idle')
        await view.update({ input: 2 })
        expect(status(view)).toBe('Pending Connecting')
        expect(api.open).toEqual([false, true])
      })

      test('a stream that arrives after its reader has left is closed', async () => {
        const unsubscribe = vi.fn()
        let arrive
        const view = await mount(() => new Promise((resolve) => (arrive = resolve)), 1)
        await view.unmount()
        await settle(() => arrive(streamOf(() => unsubscribe)))
        expect(unsubscribe).toHaveBeenCalledOnce()
      })
    })

    describe('stop and reload', () => {
      test('stop keeps all that has come, and nothing lands later', async () => {
        const { api, view } = await open(text)
        await api.last.push('a', 'b')
        await settle(view.controls.stop)
        expect(status(view)).toBe('Done(ab) Stopped')
        await api.last.send('late')
        await api.last.err('late')
        expect(status(view)).toBe('Done(ab) Stopped')
        expect(api.open).toEqual([false])
      })

      test('stop does not wait for a stuck generator, whose finally still runs', async () => {
        let release
        const cleanUp = vi.fn()
        const view = await mount(async function* () {
          try {
            yield Ok('a')
            await new Promise((resolve) => (release = resolve))
            yield Ok('late')
          } finally {
            cleanUp()
          }
        }, 1)
        await settle(view.controls.stop)
        expect(status(view)).toBe('Done(a) Stopped')
        await settle(release)
        await wait(FRAME)
        expect(cleanUp).toHaveBeenCalledOnce()
        expect(view.shown).toBe('Done(a)')
      })

      test('stop before any chunk leaves nobody waiting', async () => {
        const folded = await open(text)
        const reloaded = await folded.view.reload()
        await settle(folded.view.controls.stop)
        expect(status(folded.view)).toBe('Done() Stopped')
        expect(reloaded.value).toEqual(Ok(''))

        const { view } = await open({ catch: (cause) => cause.name, reconnect: 3 })
        await settle(view.controls.stop)
        await wait(HOUR)
        expect(status(view)).toBe('Failed(AbortError) Stopped')
      })

      test('stop does nothing after the end', async () => {
        const { api, view } = await open()
        await api.last.push('a')
        await api.last.end()
        await settle(view.controls.stop)
        expect(status(view)).toBe('Done(a) Ended')
      })

      test('reload starts over, and resolves to the first value', async () => {
        const { api, view } = await open(text)
        await api.last.send('a', 'b')
        const { stop, reload } = view.controls
        const reloaded = await view.reload()
        expect([status(view), reloaded.value]).toEqual(['Done(ab) refreshing Connecting', OPEN])
        await api.last.push('x')
        expect([status(view), reloaded.value]).toEqual(['Done(x) Open', Ok('x')])
        expect(api.last.last).toBeUndefined()
        expect(api.open).toEqual([false, true])
        expect(view.controls).toMatchObject({ stop, reload })
      })

      test('the old connection closes before the new one opens', async () => {
        const log = []
        const task = () =>
          streamOf((push) => {
            log.push('on')
            push(Ok(1))
            return () => log.push('off')
          })
        await (await mount(task, 1)).reload()
        expect(log).toEqual(['on', 'off', 'on'])
      })
    })

    describe('reconnect', () => {
      const reconnect = { times: 2, delay: (attempt) => attempt * 100 }

      test('without it nothing is sent twice, whatever options for loads say', async () => {
        const forLoads = {
          retry: 3,
          refreshEvery: 10,
          refreshOnFocus: true,
          refreshOnReconnect: true,
        }
        const { api, view } = await open(forLoads)
        await api.last.send('a')
        await setVisibility('hidden')
        await setVisibility('visible')
        await api.last.err('cut')
        await fire('focus')
        await fire('online')
        await view.update({})
        await wait(HOUR)
        expect(api.calls).toHaveLength(1)
      })

      test('keeps the value, and hands the task the last chunk', async () => {
        const { api, view } = await open({ ...text, reconnect })
        await api.last.push('a', 'b')
        await api.last.err('cut')
        expect(status(view)).toBe('Done(ab) refreshing Reconnecting')
        await wait(100)
        expect(api.calls.map(({ last }) => last)).toEqual([undefined, 'b'])
        await api.last.push('c')
        expect(status(view)).toBe('Done(abc) Open')
        expect(view.controls.failure).toEqual(None())
      })

      test('counts anew once a chunk arrives, and then gives up', async () => {
        const { api, view } = await open({ ...text, reconnect })
        for (const chunk of 'abc') {
          await api.last.push(chunk)
          await api.last.err('cut')
          await wait(100)
          await api.last.err('refused')
          await wait(200)
        }
        await api.last.err('down')
        expect([status(view), view.previous.val]).toEqual(['Failed(down) Ended', 'abc'])
        expect(api.open).toEqual(Array(7).fill(false))
      })

      test('heeds when, and leaves a clean end alone', async () => {
        const when = (error) => error !== 'denied'
        const denied = await open({ reconnect: { ...reconnect, when } })
        await denied.api.last.push('a')
        await denied.api.last.err('denied')
        expect(statuses(denied.view).join()).not.toMatch('Reconnecting')

        const { api, view } = await open({ reconnect })
        await api.last.push('a')
        await api.last.err('cut')
        await wait(100)
        await api.last.end()
        await wait(HOUR)
        expect(status(view)).toBe('Done(a) Ended')
        expect([denied.api.calls.length, api.calls.length]).toEqual([1, 2])
      })

      test('stop ends the wait', async () => {
        const { api, view } = await open({ reconnect })
        await api.last.push('a')
        await api.last.err('cut')
        await settle(view.controls.stop)
        await wait(HOUR)
        expect([status(view), api.calls.length]).toEqual(['Done(a) Stopped', 1])
      })

      test('waits for the network, if told to', async () => {
        let isOnline = true
        let changed
        const subscribe = (listener) => ((changed = listener), () => {})
        onTestFinished(setHost({ isOnline: () => isOnline, subscribe }))
        const { api } = await open({ reconnect, waitForNetwork: true })
        await api.last.push('a')
        isOnline = false
        await api.last.err('cut')
        await wait(HOUR)
        expect(api.calls).toHaveLength(1)
        isOnline = true
        await settle(changed)
        expect(api.last.last).toBe('a')
      })
    })

    test('tells observers of each run and each phase', async () => {
      const events = []
      onTestFinished(
        observe(({ _state, cause, phase, outcome }) => {
          if (_state !== 'Stored') events.push([_state, cause ?? phase ?? outcome])
        }),
      )
      const { api, view } = await open({ reconnect: { times: 1, delay: () => 100 } })
      await api.last.send('a', 'b')
      await api.last.err('cut')
      await wait(100)
      await api.last.err('down')
      await view.reload()
      await settle(view.controls.stop)
      expect(events.filter(([name]) => name !== 'Streamed')).toEqual([
        ['Started', 'mount'],
        ['Ended', Ok('a')],
        ['Started', 'cut'],
        ['Started', 'retry'],
        ['Ended', Err('down')],
        ['Started', 'reload'],
        ['Dropped', 'stop'],
      ])
      expect(events.filter(([name]) => name === 'Streamed').map(([, phase]) => phase)).toEqual([
        'Connecting',
        'Open',
        'Reconnecting',
        'Ended',
        'Connecting',
        'Stopped',
      ])
    })
  })

  test('a private stream waits out debounce, and keeps the old value if told to', async () => {
    const api = fakeStreams()
    const options = { debounce: 100, keepPrevious: true }
    const view = await ui.mount({ kind: 'stream', task: api.task, input: 1, options })
    await api.last.push('a')
    await view.update({ input: 2 })
    await view.update({ input: 3 })
    expect(status(view)).toBe('Done(a) refreshing Connecting')
    await wait(100)
    expect(api.calls.map(({ input }) => input)).toEqual([1, 3])
  })
})
