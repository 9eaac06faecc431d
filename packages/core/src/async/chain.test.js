import { chai, describe, expect, test, vi } from 'vitest'
import { Err, None, Ok, pendingMaybe, pendingResult, Some, Unexpected } from '../index.js'
import { boom, deferred, explode } from './fixtures/replies.js'

const crashed = Err(new Unexpected(boom))
const rejecting = async () => explode()
const never = () => deferred().promise

async function items(chain) {
  const found = []
  for await (const item of chain.iter()) found.push(item)
  return found
}

describe.each([
  ['pendingResult', pendingResult, Ok(1), Err('no'), crashed],
  ['pendingMaybe', pendingMaybe, Some(1), None(), None()],
])('%s', (_, pending, full, empty, onThrow) => {
  test('starts from a value, its plain form, a promise, a function or another chain', async () => {
    const sources = [full, full.toJSON(), Promise.resolve(full), async () => full, pending(full)]
    for (const source of sources) expect(await pending(source)).toStrictEqual(full)
  })

  test('catches a source that throws or rejects', async () => {
    for (const source of [explode, rejecting, rejecting()]) {
      expect(await pending(source)).toStrictEqual(onThrow)
    }
  })

  test.each([
    ['map', full],
    ['flatMap', full],
    ['filter', full],
    ['mapAll', empty],
    ['orElse', empty],
  ])('catches a throw or a rejection in %s', async (method, start) => {
    expect(await pending(start)[method](explode)).toStrictEqual(onThrow)
    expect(await pending(start)[method](rejecting)).toStrictEqual(onThrow)
  })

  test('minds a rejected operand only where it is needed', async () => {
    expect(await pending(full).and(rejecting())).toStrictEqual(onThrow)
    expect(await pending(empty).or(rejecting())).toStrictEqual(onThrow)
    expect(await pending(empty).and(rejecting())).toStrictEqual(empty)
    expect(await pending(full).or(rejecting()).or(never())).toStrictEqual(full)
  })

  test('a throw in inspect or tap leaves the outcome as it was', async () => {
    const chain = pending(full).inspect(explode).inspect(rejecting).tap(explode).tap(rejecting)
    expect(await chain).toStrictEqual(full)
  })

  test('waits for inspect, and not for tap', async () => {
    const log = []
    const slowly = async (val) => log.push(await Promise.resolve(val).then().then().then().then())
    const tap = vi.fn(never)
    await pending(full).tap(tap).inspect(slowly)
    expect([log, tap.mock.calls]).toEqual([[1], [[full]]])
  })

  test('mapAll is handed the whole outcome', async () => {
    const swap = (it) => (it._state === full._state ? empty : full)
    expect(await pending(empty).mapAll(swap)).toStrictEqual(full)
    expect(await pending(full).mapAll(swap)).toStrictEqual(empty)
  })

  test('flatten waits for an inner chain or promise', async () => {
    const holding = (inner) => pending(full.map(() => inner))
    expect(await holding(pending(empty)).flatten()).toStrictEqual(empty)
    expect(await holding(Promise.resolve(full)).flatten()).toStrictEqual(full)
    expect(await holding({ then: (_, reject) => reject(boom) }).flatten()).toStrictEqual(onThrow)
  })

  test('iter yields the value or nothing', async () => {
    expect([await items(pending(full)), await items(pending(empty))]).toEqual([[1], []])
  })

  test('a throw in a match branch rejects', async () => {
    await expect(pending(full).match({ [full._state]: explode })).rejects.toBe(boom)
  })

  test('runs each step once, however many chains branch from it', async () => {
    const step = vi.fn(() => 2)
    const trunk = pending(full).map(step)
    const ends = await Promise.all([trunk.map(String).unwrap(), trunk.unwrap()])
    expect([ends, step.mock.calls.length]).toEqual([['2', 2], 1])
  })

  test('has the methods of a promise', async () => {
    const settled = vi.fn()
    expect(await pending(explode).catch(explode)).toStrictEqual(onThrow)
    expect(await pending(full).finally(settled)).toStrictEqual(full)
    expect(settled).toHaveBeenCalledOnce()
  })

  test('is printed by test runners', () => {
    expect(chai.util.inspect(pending(full))).toMatch(/^Pending(Result|Maybe)/)
  })

  test('takes a chain of 20,000 steps', async () => {
    let chain = pending(full)
    for (let step = 1; step < 20_000; step++) chain = chain.map((n) => n + 1)
    expect(await chain.unwrap()).toBe(20_000)
  })
})

describe('an Unexpected in a PendingResult', () => {
  const chain = pendingResult(explode)

  test('passes by mapErr and err', async () => {
    expect(await chain.mapErr(() => 'mine')).toStrictEqual(crashed)
    expect(await chain.err()).toStrictEqual(None())
  })

  test('is seen by inspectErr and orElse', async () => {
    const see = vi.fn(explode)
    expect(await chain.inspectErr(see).orElse(({ cause }) => Ok(cause))).toStrictEqual(Ok(boom))
    expect(see).toHaveBeenCalledWith(crashed.val)
  })

  test('comes of a throw in mapErr or toResult', async () => {
    expect(await pendingResult(Err('no')).mapErr(rejecting)).toStrictEqual(crashed)
    expect(await pendingMaybe(None()).toResult(rejecting)).toStrictEqual(crashed)
  })

  test("is not the user's own variant of that name", async () => {
    const own = pendingResult(Err({ _state: 'Unexpected', hint: 'mine' }))
    expect(await own.mapErr(({ hint }) => hint)).toStrictEqual(Err('mine'))
  })

  test('names a step that gave no Result', async () => {
    const { val } = await pendingResult(Ok(7)).flatMap((n) => n)
    expect(val.message).toBe('flatMap: the outcome must be Ok or Err, not 7.')
  })
})

test('check and try give tuples', async () => {
  const [ok, err] = [pendingResult(Ok(1)), pendingResult(Err('no'))]
  expect([await ok.check(), await ok.try()]).toEqual([
    [true, 1],
    [true, undefined, 1],
  ])
  expect([await err.check(), await err.try()]).toEqual([
    [false, 'no'],
    [false, 'no', undefined],
  ])
})

test('xor is None if the other side rejects', async () => {
  expect(await pendingMaybe(Some(1)).xor(rejecting())).toStrictEqual(None())
})

test('pendingMaybe refuses a bare value, which None would hide', () => {
  expect(() => pendingMaybe(7)).toThrow('must be a Maybe, a promise or a function, not 7')
})
