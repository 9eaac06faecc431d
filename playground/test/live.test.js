import { fetchEvents } from '@upshot/core/http'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { client } from './client'
import { listen } from './listen'
import { scratchFiles } from './scratch'
import { serve } from './serve'

const newFile = scratchFiles()
const thread = '/articles/three-states-are-enough/comments'
const hello = { name: 'Kit', content: 'Hello' }
/** So long that only a write can have woken a stream. */
const noHeartbeat = { heartbeat: 3_600_000 }

function follow(url, path, lastId) {
  const headers = lastId ? { 'Last-Event-ID': lastId } : {}
  const events = fetchEvents(`${url}/api${path}/live`, {
    headers,
    parse: (text) => JSON.parse(text),
  })
  onTestFinished(() => events.return())
  const chunk = async () => (await events.next()).value
  return { chunk, next: async () => (await chunk()).unwrap(), leave: () => events.return() }
}

async function comment(api, path = thread, content = 'Hello') {
  const id = crypto.randomUUID()
  expect((await api.post(path, { ...hello, content, id })).status).toBe(204)
  return id
}

/** Reads a stream until it has had this many heartbeats. */
async function heartbeats(url, path, count) {
  let text = ''
  for await (const bytes of (await fetch(`${url}/api${path}/live`)).body) {
    text += Buffer.from(bytes)
    if (text.split(': heartbeat\n\n').length > count) return text
  }
}

describe('live comments', () => {
  test('start with the list, and then tell each follower what comes and goes', async () => {
    const { url, api } = await listen(newFile(), noHeartbeat)
    await api.logIn()
    const followers = [follow(url, thread), follow(url, thread)]
    const heard = () => Promise.all(followers.map(async ({ next }) => (await next()).data))
    const all = { _state: 'All', comments: await api.get(thread) }
    expect(await heard()).toEqual([all, all])

    await comment(api, '/articles/waterfalls/comments')
    const content = 'Two\r\n\ndata: lines 🎉'
    const id = await comment(api, thread, content)
    const added = { _state: 'Added', comment: (await api.get(thread)).at(-1) }
    expect(added.comment).toMatchObject({ id, content })
    expect(await heard()).toEqual([added, added])

    await api.call('DELETE', `/comments/${id}`)
    expect(await heard()).toEqual(Array(2).fill({ _state: 'Removed', id }))
  })

  test('resume with no loss and no repeat, wherever they are cut and whatever the clock says', async () => {
    const { url, api } = await listen(newFile(), noHeartbeat)
    await api.logIn()
    const now = Date.now()
    vi.useFakeTimers({ toFake: ['Date'] })
    onTestFinished(() => vi.useRealTimers())
    // A round is some writes while away (a number removes that comment), and then some events heard.
    const write = fc.record({ remove: fc.option(fc.nat(), { freq: 2 }), clock: fc.nat(2) })
    const round = fc.record({ writes: fc.array(write, { maxLength: 6 }), hears: fc.nat(3) })

    async function play(rounds) {
      const { body } = await api.post('/articles', { title: crypto.randomUUID(), content: 'Words' })
      const path = `/articles/${body.slug}/comments`
      const [stored, shown] = [[], []]
      let lastId
      async function hear(count) {
        const { next, leave } = follow(url, path, lastId)
        for (let n = 0; n < count && (!lastId || `${shown}` !== `${stored}`); n++) {
          const { id, data } = await next()
          expect(data._state === 'All').toBe(!lastId)
          if (data._state === 'All') shown.push(...data.comments.map(({ id }) => id))
          else if (data._state === 'Added') shown.push(data.comment.id)
          else expect(shown.splice(shown.indexOf(data.id), 1)).toEqual([data.id])
          expect(new Set(shown).size).toBe(shown.length)
          lastId = id
        }
        await leave()
      }
      for (const { writes, hears } of rounds) {
        for (const { remove, clock } of writes) {
          vi.setSystemTime(now - clock * 1000)
          if (remove === null || !stored.length) stored.push(await comment(api, path))
          else await api.call('DELETE', `/comments/${stored.splice(remove % stored.length, 1)}`)
        }
        await hear(hears)
      }
      // Any repeat would come before this one.
      stored.push(await comment(api, path))
      await hear(Infinity)
      expect(shown).toEqual(stored)
    }
    const rounds = fc.array(round, { minLength: 4, maxLength: 8 })
    await fc.assert(fc.asyncProperty(rounds, play), { seed: 1, numRuns: 25, endOnFailure: true })
  })

  test('start afresh for an id from another database', async () => {
    const [one, other] = [await listen(newFile()), await listen(newFile())]
    await comment(one.api)
    const { id } = await follow(one.url, thread).next()
    const { data } = await follow(other.url, thread, id).next()
    expect(data).toEqual({ _state: 'All', comments: await other.api.get(thread) })
  })

  test('have heartbeats, which also bring what another server has stored', async () => {
    const file = newFile()
    const [{ url }, other] = [await listen(file, { heartbeat: 5 }), await listen(file)]
    expect((await heartbeats(url, thread, 3)).match(/^data:/gm)).toHaveLength(1)
    const { next } = follow(url, thread)
    await next()
    const id = await comment(other.api)
    expect((await next()).data).toMatchObject({ _state: 'Added', comment: { id } })
  })

  test('stop when the client leaves', async () => {
    const { url, api, statements } = await listen(newFile(), { heartbeat: 5 })
    const { id } = await api.get('/articles/three-states-are-enough')
    const readings = () => statements.filter(({ args }) => args[0] === id).length
    const { next, leave } = follow(url, thread)
    await next()
    // Another article's heartbeats are the clock.
    async function readingsInAWhile() {
      const before = readings()
      await heartbeats(url, '/articles/waterfalls/comments', 5)
      return readings() - before
    }
    expect(await readingsInAWhile()).toBeGreaterThan(0)
    await leave()
    await expect.poll(readingsInAWhile, { timeout: 60_000 }).toBe(0)
  })

  test.each([
    ['/articles/nowhere/comments', undefined, 404, 'no such article'],
    [thread, 'seven', 400, 'Last-Event-ID'],
  ])('are refused for %s from %s', async (path, lastId, status, cause) => {
    const { url } = await listen(newFile())
    expect((await follow(url, path, lastId).chunk()).val).toMatchObject({
      status,
      body: { message: expect.stringContaining(cause) },
    })
  })
})

describe('a comment with an Idempotency-Key', () => {
  const post = (api, key, form = hello) =>
    api.call('POST', thread, form, {
      headers: { 'content-type': 'application/json', 'idempotency-key': key },
    })

  test('is stored and announced once, with the key as its id', async () => {
    const { url, api } = await listen(newFile(), noHeartbeat)
    const { next } = follow(url, thread)
    await next()
    const id = crypto.randomUUID()
    const replies = await Promise.all([
      post(api, id),
      post(api, `"${id}"`),
      post(api, id, { ...hello, id }),
    ])
    expect(replies.map(({ status }) => status)).toEqual([204, 204, 204])
    const later = await comment(api)
    expect([(await next()).data.comment.id, (await next()).data.comment.id]).toEqual([id, later])
    expect((await api.get(thread)).slice(2)).toMatchObject([{ ...hello, id }, { id: later }])
  })

  test('does not come back by being sent again after its removal', async () => {
    const { api } = await listen(newFile())
    const [id, before] = [crypto.randomUUID(), await api.get(thread)]
    await post(api, id)
    await (await api.logIn()).call('DELETE', `/comments/${id}`)
    expect((await post(api, id)).status).toBe(204)
    expect(await api.get(thread)).toEqual(before)
  })

  test('is refused if the key has other words, is no UUID, or is not the id in the body', async () => {
    const { api } = await listen(newFile())
    const id = crypto.randomUUID()
    await post(api, id)
    const before = await api.get(thread)
    const replies = [
      await post(api, id, { ...hello, content: 'Other words' }),
      await post(api, '7'),
      await post(api, id, { ...hello, id: crypto.randomUUID() }),
    ]
    expect(replies).toMatchObject([
      { status: 409, body: { _state: 'IdTaken' } },
      { status: 422, body: { message: 'The id must be a UUID.' } },
      { status: 400, body: { message: expect.stringContaining('Idempotency-Key') } },
    ])
    expect(await api.get(thread)).toEqual(before)
  })

  test('is still known after a restart, which an open stream does not hold up or lose by', async () => {
    const [file, id] = [newFile(), crypto.randomUUID()]
    const first = await serve(['--port', '0', '--db', file])
    onTestFinished(first.stop)
    const { next, chunk } = follow(first.url, thread)
    await next()
    await post(
      client((path, init) => fetch(first.url + path, init)),
      id,
    )
    const last = await next()
    await first.stop()
    expect((await chunk()).val._state).toBe('Network')

    const { url, api } = await listen(file)
    expect((await post(api, id)).status).toBe(204)
    const later = await comment(api)
    expect((await follow(url, thread, last.id).next()).data.comment.id).toBe(later)
    expect((await api.get(thread)).slice(2)).toMatchObject([{ id }, { id: later }])
  }, 600_000)
})
