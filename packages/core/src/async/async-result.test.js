import { describe, expect, test, vi } from 'vitest'
import { AsyncResult, Err, Ok, Unexpected } from '../index.js'
import { boom, deferred, explode } from './fixtures/replies.js'

// Vitest fails the run on an unhandled rejection, so each late rejection here is a check.

describe('from', () => {
  test('gives the value of a promise, an async function or a plain one', async () => {
    for (const work of [Promise.resolve(1), async () => 1, () => 1]) {
      expect(await AsyncResult.from(work)).toStrictEqual(Ok(1))
    }
  })

  test('turns a rejection or a throw into an Unexpected', async () => {
    for (const work of [Promise.reject(boom), explode]) {
      expect(await AsyncResult.from(work)).toStrictEqual(Err(new Unexpected(boom)))
    }
  })

  test('lets catch name the error, and rejects if that throws', async () => {
    expect(await AsyncResult.from(explode, async ({ message }) => message)).toEqual(Err('boom'))
    await expect(AsyncResult.from(Promise.reject(), explode)).rejects.toBe(boom)
  })

  test('names an argument that is neither', async () => {
    await expect(AsyncResult.from(42)).rejects.toThrow('a promise or a function, not 42')
  })
})

describe('all', () => {
  test('keeps the order and the shape, whichever answers first', async () => {
    const [a, b] = [deferred(), deferred()]
    const list = AsyncResult.all([a.promise, b.promise, Ok(3)])
    const record = AsyncResult.all({ a: a.promise, ['__proto__']: b.promise })
    b.resolve(Ok(2).toJSON())
    a.resolve(Ok(1))
    expect(await list).toStrictEqual(Ok([1, 2, 3]))
    expect(JSON.stringify((await record).val)).toBe('{"a":1,"__proto__":2}')
  })

  test('answers at the first failure, and absorbs a later rejection', async () => {
    const slow = deferred()
    expect(await AsyncResult.all([slow.promise, Promise.resolve(Err('no'))])).toEqual(Err('no'))
    slow.reject(boom)
  })
})

describe('any', () => {
  test('answers at the first value, and absorbs a later rejection', async () => {
    const slow = deferred()
    expect(await AsyncResult.any([slow.promise, Err('no'), Promise.resolve(Ok(1))])).toEqual(Ok(1))
    slow.reject(boom)
  })

  test('gives every error in the order written', async () => {
    const slow = Promise.resolve().then(() => Err('a'))
    expect(await AsyncResult.any([slow, Err('b')])).toStrictEqual(Err(['a', 'b']))
  })
})

describe.each([
  ['all', Ok],
  ['any', Err],
])('%s', (name, make) => {
  const combine = AsyncResult[name]

  test('answers for an empty list', async () => expect(await combine([])).toEqual(make([])))

  test('rejects with the first rejection', async () => {
    await expect(combine([Promise.reject(boom), Promise.reject('later')])).rejects.toBe(boom)
  })

  test('names an item that is no Result, and absorbs the rest', async () => {
    await expect(combine([make(1), async () => {}, Promise.reject(boom)])).rejects.toThrow(
      `AsyncResult.${name}: item 1 must be Ok or Err, not a function.`,
    )
    await expect(combine(undefined)).rejects.toThrow('the argument must be an array')
  })

  test('takes a million items', { timeout: 120_000 }, async () => {
    const { val } = await combine(Array.from({ length: 1e6 }, (_, index) => make(index)))
    expect([val.length, val.at(-1)]).toEqual([1e6, 1e6 - 1])
  })
})

describe('gen', () => {
  test('takes results and promises of them', async () => {
    const sum = AsyncResult.gen(async function* (take) {
      return Ok((yield* take(Ok(1))) + (yield* take(Promise.resolve(Ok(2)))))
    })
    expect(await sum).toStrictEqual(Ok(3))
  })

  test('stops at the first Err, and waits for the finally blocks', async () => {
    const [skipped, cleaned] = [vi.fn(), vi.fn()]
    const result = await AsyncResult.gen(async function* (take) {
      try {
        skipped(yield* take(Promise.resolve(Err('first'))))
      } finally {
        cleaned(await 'closed')
        yield* take(Err('while cleaning'))
      }
    })
    expect(result).toStrictEqual(Err('first'))
    expect([skipped.mock.calls, cleaned.mock.calls]).toEqual([[], [['closed']]])
  })

  test('throws a rejection inside the body, and so rejects', async () => {
    const result = AsyncResult.gen(async function* (take) {
      yield* take(Promise.reject(boom))
    })
    await expect(result).rejects.toBe(boom)
  })

  test('explains a body that is no async generator', async () => {
    await expect(AsyncResult.gen(async () => explode())).rejects.toThrow('an async function*')
  })
})
