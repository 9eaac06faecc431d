import { Err, None, Ok, Some, streamOf } from '@upshot/core'
import { fetchEvents, isTransient } from '@upshot/core/http'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeHost } from './support/network.js'
import { fire, setVisibility } from './support/page.js'
import { sandbox } from './support/sandbox.js'
import { fakeStreams, FRAME, liveOver, status, text } from './support/streams.js'
import { settle, wait } from './support/time.js'

sandbox()

const HOUR = 3_600_000
const reconnect = { times: 2, delay: (attempt) => attempt * 100 }
const eventText = { from: '', fold: (text, { data }) => text + data }

/** A task over `streamOf`. `last` has the newest source's `push`, `end` and `open`. */
function fakeSockets() {
  const sockets = { count: 0 }
  sockets.task = () =>
    streamOf((push, end, open) => {
      sockets.count++
      sockets.last = { push, end, open }
    })
  sockets.open = () => settle(() => sockets.last.open())
  sockets.cut = () => settle(() => sockets.last.push(Err('cut')))
  return sockets
}

/** A `fetch` that gives these replies in turn: a status, or the whole body of a 200. */
function fakeServer(...replies) {
  const ids = []
  function fetch(_url, { headers }) {
    const reply = replies[ids.push(headers.get('last-event-id')) - 1] ?? 204
    return typeof reply === 'number' ? new Response(null, { status: reply }) : new Response(reply)
  }
  const open = (options, url = '/feed') => fetchEvents(url, { fetch, until: 'done', ...options })
  return { ids, open, task: () => open() }
}

eachFramework((ui) => {
  describe.each([
    ['a private stream', (task, options) => ui.mount({ kind: 'stream', task, input: 1, options })],
    [
      'a live resource',
      (task, options) => ui.mount({ kind: 'live', resource: liveOver(task, options), input: 1 }),
    ],
  ])('%s', (_, mount) => {
    describe('that is quiet', () => {
      test('is Open, and does not time out, while its source calls open', async () => {
        const sockets = fakeSockets()
        const view = await mount(sockets.task, { timeout: 100, catch: (cause) => cause.name })
        for (let beat = 0; beat < 3; beat++) {
          await wait(99)
          await sockets.open()
        }
        expect(status(view)).toBe('Pending Open')
        await wait(100)
        expect(status(view)).toBe('Failed(TimeoutError) Ended')
      })

      test('hears an open that comes at once, or through a generator', async () => {
        const source = (options) => streamOf((_push, _end, open) => open(), options)
        expect(status(await mount(() => source()))).toBe('Pending Open')
        const wrapped = await mount(async function* (_, { signal }) {
          yield* source({ signal })
        })
        expect(status(wrapped)).toBe('Pending Open')
      })

      test.each([
        ['before', []],
        ['after', ['a']],
      ])('counts anew once it has been open for 5 s, %s its first chunk', async (_, chunks) => {
        const sockets = fakeSockets()
        const view = await mount(sockets.task, { reconnect })
        for (const chunk of chunks) await settle(() => sockets.last.push(Ok(chunk)))
        async function cutAfter(ms, backOff) {
          await sockets.open()
          await wait(ms)
          await sockets.cut()
          await wait(backOff)
        }
        for (let round = 0; round < 5; round++) await cutAfter(5000, 100)
        expect(sockets.count).toBe(6)
        await cutAfter(4999, 200)
        await cutAfter(4999, HOUR)
        expect([status(view), sockets.count]).toEqual(['Failed(cut) Ended', 7])
      })

      test('does not count time spent connecting as time open', async () => {
        const sockets = fakeSockets()
        const view = await mount(sockets.task, { reconnect, timeout: 10_000 })
        await wait(HOUR)
        expect([view.state._state, sockets.count]).toEqual(['Failed', 3])
      })
    })

    describe('that waits to reconnect', () => {
      const slowly = { reconnect: { times: 2, delay: () => HOUR } }

      test.each([
        ['before', []],
        ['after', ['a']],
      ])('has the error in failure, %s its first chunk', async (_, chunks) => {
        const api = fakeStreams()
        const view = await mount(api.task, { reconnect })
        await api.last.push(...chunks)
        await api.last.err('cut')
        await wait(1)
        expect([view.controls.phase._state, view.controls.failure]).toEqual([
          'Reconnecting',
          Some('cut'),
        ])
        await wait(100)
        await api.last.err('busy')
        await wait(1)
        expect(view.controls.failure).toEqual(Some('busy'))
        await wait(200)
        await api.last.push('b')
        expect(view.controls.failure).toEqual(None())
      })

      test.each([[{}], [{ waitForNetwork: true }]])(
        'tries at once when the network returns, with %o',
        async (options) => {
          const api = fakeStreams()
          await mount(api.task, { ...slowly, ...options })
          await api.last.err('refused')
          await fire('online')
          await api.last.push('a')
          await api.last.err('cut')
          await fire('online')
          expect(api.calls.map(({ last }) => last)).toEqual([undefined, undefined, 'a'])
          await fire('online')
          await wait(HOUR)
          expect(api.open).toEqual([false, false, true])
        },
      )

      test('takes no notice of the network once it has been left', async () => {
        const api = fakeStreams()
        const view = await mount(api.task, slowly)
        await api.last.err('refused')
        await view.unmount()
        await fire('online')
        expect(api.calls).toHaveLength(1)
      })
    })

    describe('of server-sent events', () => {
      const options = { ...eventText, reconnect: { ...reconnect, when: isTransient } }

      test('resumes from the last id, which outlasts events and connections that have none', async () => {
        const server = fakeServer('id: 7\ndata: a\n\n', 'data: b\n\n', 503, 'data: c\n\nid: 8\n\n')
        const view = await mount(server.task, options)
        await wait(HOUR)
        expect(server.ids).toEqual([null, '7', '7', '7', '8'])
        expect(status(view)).toBe('Done(abc) Ended')
      })

      test('starts over with no id', async () => {
        const server = fakeServer('id: 7\ndata: a\n\n', 204, 'data: b\n\n')
        const view = await mount(server.task, options)
        await wait(HOUR)
        await view.reload()
        await wait(HOUR)
        expect([view.shown, server.ids]).toEqual(['Done(b)', [null, '7', null, null]])
      })

      test('keeps an id for each stream of a task, whatever the query', async () => {
        const [a, b] = ['a', 'b'].map((name) => fakeServer(`id: ${name}\ndata: ${name}\n\n`))
        let token = 0
        async function* both(_, { signal }) {
          yield* a.open({ signal, until: undefined }, `/feed?topic=a&token=${++token}`)
          yield* b.open({ signal }, `/feed?topic=b&token=${++token}`)
        }
        await mount(both, options)
        await wait(HOUR)
        expect([a.ids, b.ids]).toEqual([
          [null, 'a'],
          [null, 'b'],
        ])
      })

      test.each([
        ['the schema', { parse: JSON.parse }, text.fold],
        ['the fold', {}, (text, data) => text + JSON.parse(data)],
      ])('does not skip an event that %s refused', async (_, fetchOptions, fold) => {
        const server = fakeServer('id: 1\ndata: 1\n\nid: 2\ndata: {\n\n')
        await mount(() => server.open(fetchOptions), {
          from: '',
          fold: (text, { data }) => fold(text, data),
          reconnect,
        })
        await wait(HOUR)
        expect(server.ids).toEqual([null, '1'])
      })

      test("waits as long as the server's retry field asks, on later connections too", async () => {
        const server = fakeServer('retry: 20000\n\n', '')
        await mount(server.task, { ...eventText, reconnect: 5 })
        await wait(39_999)
        expect(server.ids).toHaveLength(2)
        await wait(FRAME)
        expect(server.ids).toHaveLength(3)
      })

      test('ends at a 204, also with no value to show', async () => {
        const server = fakeServer('', 204)
        const view = await mount(server.task, { reconnect, catch: (cause) => cause.name })
        await wait(HOUR)
        expect([status(view), server.ids.length]).toEqual(['Failed(AbortError) Ended', 2])
      })

      test("fails at a 401, with the manual's recipe", async () => {
        const server = fakeServer('data: a\n\n', 401)
        const view = await mount(server.task, options)
        await wait(HOUR)
        expect([view.state.val.status, view.previous.val, server.ids.length]).toEqual([401, 'a', 2])
      })
    })

    describe('with pauseWhenHidden', () => {
      const options = { ...text, pauseWhenHidden: true }

      test('closes in a hidden tab, and resumes when it is shown', async () => {
        const api = fakeStreams()
        const view = await mount(api.task, options)
        await api.last.push('a', 'b')
        await setVisibility('hidden')
        await fire('online')
        await wait(HOUR)
        expect([status(view), api.open]).toEqual(['Done(ab) refreshing Reconnecting', [false]])
        await setVisibility('visible')
        await api.last.push('c')
        expect([status(view), api.last.last]).toEqual(['Done(abc) Open', 'b'])
        expect(api.open).toEqual([false, true])
      })

      test('follows the visibility of another host', async () => {
        const { change } = fakeHost()
        const api = fakeStreams()
        await mount(api.task, options)
        await api.last.push('a')
        await change({ visible: false })
        expect(api.open).toEqual([false])
        await change({ visible: true })
        expect(api.open).toEqual([false, true])
      })

      test('lets go of a quiet connection after 5 s, in a tab that starts hidden', async () => {
        await setVisibility('hidden')
        const sockets = fakeSockets()
        const view = await mount(sockets.task, options)
        await sockets.open()
        await wait(5000)
        expect(status(view)).toBe('Pending Reconnecting')
        await setVisibility('visible')
        expect(sockets.count).toBe(2)
      })

      test('takes its first chunk in a tab that starts hidden', async () => {
        await setVisibility('hidden')
        const api = fakeStreams()
        const view = await mount(api.task, options)
        await api.last.send('a')
        expect([view.state.val, api.open]).toEqual(['a', [false]])
        await setVisibility('visible')
        expect(api.open).toEqual([false, true])
      })

      test('closes a connection that has resumed, and has brought nothing yet', async () => {
        const api = fakeStreams()
        await mount(api.task, options)
        await api.last.push('a')
        for (const visibility of ['hidden', 'visible', 'hidden']) await setVisibility(visibility)
        expect(api.open).toEqual([false, false])
        await setVisibility('visible')
        expect(api.open).toEqual([false, false, true])
      })

      test.each([
        ['stopped', (view) => settle(view.controls.stop)],
        ['left', (view) => view.unmount()],
      ])('does not resume once it was %s', async (_, end) => {
        const api = fakeStreams()
        const view = await mount(api.task, options)
        await api.last.push('a')
        await setVisibility('hidden')
        await end(view)
        await setVisibility('visible')
        expect(api.open).toEqual([false])
      })
    })
  })
})
