import { expect, test } from 'vitest'
import { follow } from '../streams/fixtures/readers.js'
import { serve } from './fixtures/server.js'
import { collect } from './fixtures/streams.js'
import { fetchEvents } from './index.js'

/** A server that gives these bodies in turn, and then a 204. `ids` has each `Last-Event-ID`. */
async function recording(...bodies) {
  const ids = []
  const { url } = await serve(({ headers }, reply) => {
    const id = headers['last-event-id']
    const body = bodies[ids.push(id && Buffer.from(id, 'latin1').toString()) - 1]
    reply.writeHead(body ? 200 : 204).end(body)
  })
  return { url, ids }
}

const options = { reconnect: { times: 3, delay: () => 0 } }

test.each(['日本-1', 'café', '100%41 🎉'])('the id %s is sent back in UTF-8', async (id) => {
  const { url, ids } = await recording(`id: ${id}\ndata: a\n\n`)
  await follow(() => fetchEvents(url, { until: 'done' }), options).until('Ended')
  expect(ids).toEqual([undefined, id])
})

test.each([
  ['a record', { 'Last-Event-ID': '日本' }, '日本'],
  ['pairs', [['last-event-id', 'é']], 'é'],
  ['a Headers', new Headers({ 'Last-Event-ID': 'é' }), 'é'],
  ['a record, empty', { 'Last-Event-ID': '' }, undefined],
])("the caller's own id wins, given in %s", async (_, headers, sent) => {
  const { url, ids } = await recording('id: 7\ndata: a\n\n')
  await follow(() => fetchEvents(url, { until: 'done', headers }), options).until('Ended')
  expect(ids).toEqual([sent, sent])
})

test('a task that reads the id from its last chunk gets it after an event with none', async () => {
  const { url, ids } = await recording('id: 7\ndata: a\n\n', 'data: b\n\n')
  const task = ({ last }) =>
    fetchEvents(url, { until: 'done', headers: { 'Last-Event-ID': last.val?.id ?? '0' } })
  await follow(task, options).until('Ended')
  expect(ids).toEqual(['0', '7', '7'])
})

test("two requests that share a signal of the caller's share no id", async () => {
  const { url, ids } = await recording('id: 7\ndata: a\n\n')
  const { signal } = new AbortController()
  await collect(fetchEvents(url, { signal }))
  await collect(fetchEvents(url, { signal }))
  expect(ids).toEqual([undefined, undefined])
})
