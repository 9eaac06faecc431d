import { expect, test, vi } from 'vitest'
import { Err, Ok } from '../values/result/result.js'
import { streamOf } from './stream-of.js'

function byHand(options) {
  const source = { unsubscribe: vi.fn() }
  source.stream = streamOf((push, end) => Object.assign(source, { push, end }).unsubscribe, options)
  return source
}

async function drain(stream, chunks = []) {
  for await (const chunk of stream) chunks.push(chunk)
  return chunks
}

test('listens at once, and keeps what comes before it is read, in order', async () => {
  const { stream, push, end, unsubscribe } = byHand()
  push(Ok(1))
  push(Ok(2))
  expect(await stream.next()).toEqual({ done: false, value: Ok(1) })
  push(Ok(3))
  end()
  push(Ok('late'))
  expect(await drain(stream)).toEqual([Ok(2), Ok(3)])
  expect(unsubscribe).toHaveBeenCalledOnce()
})

test('answers waiting reads in order', async () => {
  const { stream, push, end } = byHand()
  const reads = [stream.next(), stream.next(), stream.next()]
  push(Ok(1))
  push(Ok(2))
  end()
  expect((await Promise.all(reads)).map(({ value }) => value)).toEqual([Ok(1), Ok(2), undefined])
})

test('an Err is the last chunk', async () => {
  const { stream, push, unsubscribe } = byHand()
  push(Err('closed'))
  push(Ok('late'))
  expect(unsubscribe).toHaveBeenCalledOnce()
  expect(await drain(stream)).toEqual([Err('closed')])
})

test.each([
  [undefined, 10_000],
  [2, 2],
])(
  'with the limit %s, it stops listening past %i unread, and throws after them',
  async (limit, most) => {
    const { stream, push, unsubscribe } = byHand({ limit })
    for (let i = 0; i < most; i++) push(Ok(i))
    expect(unsubscribe).not.toHaveBeenCalled()
    push(Ok('too many'))
    expect(unsubscribe).toHaveBeenCalledOnce()
    const chunks = []
    await expect(drain(stream, chunks)).rejects.toThrow(`more than ${most} chunks are unread`)
    expect(chunks).toHaveLength(most)
  },
)

test.each(['return', 'abort'])('%s unsubscribes, and answers a read that waits', async (how) => {
  const controller = new AbortController()
  const { stream, unsubscribe } = byHand({ signal: controller.signal })
  const read = stream.next()
  if (how === 'return') stream.return()
  else controller.abort()
  expect(unsubscribe).toHaveBeenCalledOnce()
  expect((await read).done).toBe(true)
})

test('does not subscribe under a signal that has aborted', async () => {
  const subscribe = vi.fn()
  expect(await drain(streamOf(subscribe, { signal: AbortSignal.abort() }))).toEqual([])
  expect(subscribe).not.toHaveBeenCalled()
})

test('unsubscribes from a source that ends before subscribe returns', async () => {
  const unsubscribe = vi.fn()
  const stream = streamOf((push, end) => (push(Ok(1)), end(), unsubscribe))
  expect(unsubscribe).toHaveBeenCalledOnce()
  expect(await drain(stream)).toEqual([Ok(1)])
})

test('names a mistake', async () => {
  expect(() => streamOf()).toThrow('streamOf: subscribe must be a function')
  expect(() => streamOf(() => {}, { limit: -1 })).toThrow('limit must be 0 or more')
  const { stream, push } = byHand()
  push('bare')
  await expect(stream.next()).rejects.toThrow('streamOf: a chunk must be Ok or Err, not "bare".')
})
