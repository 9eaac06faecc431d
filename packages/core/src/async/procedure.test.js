import { describe, expect, test, vi } from 'vitest'
import { Concurrently, Err, Ok, Procedure } from '../index.js'
import { boom, explode, manualTask } from './fixtures/replies.js'

describe('Procedure', () => {
  test('hands each step the value of the one before', async () => {
    const result = Procedure.start()
      .sequence(async () => Ok('four'))
      .parallelize(
        async (word) => Ok(word.length),
        (word) => Ok(word[0]),
      )
      .sequence(([length, initial]) => Ok(initial.repeat(length)))
      .end()
    expect(await result).toStrictEqual(Ok('ffff'))
  })

  test('stops at an error', async () => {
    const later = vi.fn()
    const plan = Procedure.start().sequence(() => Err('no'))
    expect(await plan.sequence(later).parallelize(later).end()).toStrictEqual(Err('no'))
    expect(later).not.toHaveBeenCalled()
  })

  test('runs nothing before end, and can be extended and run again', async () => {
    let runs = 0
    const plan = Procedure.start().sequence(() => Ok(++runs))
    const negated = plan.sequence((n) => Ok(-n))
    expect([runs, await plan.end(), await negated.end()]).toEqual([0, Ok(1), Ok(-2)])
  })

  test('with no steps is Ok', async () => expect(await Procedure.start().end()).toEqual(Ok()))

  test('rejects at a throw, or a step that gives no Result', async () => {
    await expect(Procedure.start().sequence(explode).end()).rejects.toBe(boom)
    await expect(Procedure.start().sequence(Ok).sequence(String).end()).rejects.toThrow(
      'what step 1 gives must be Ok or Err, not "undefined"',
    )
  })

  test('names a step that is no function', () => {
    expect(() => Procedure.start().sequence(Ok(1))).toThrow('must be a function, not Ok')
  })
})

describe.each([
  ['parallelize', (a, b, c) => Procedure.start().parallelize(a, b, c).end()],
  ['Concurrently', (a, b, c) => Concurrently.run(a).and(b).and(c).done()],
])('%s', (_, together) => {
  test('starts every routine at once, and keeps their order', async () => {
    const { task, calls } = manualTask()
    const result = together(task, task, task)
    for (const index of [2, 0, 1]) calls[index].resolve(Ok([index]))
    expect(await result).toStrictEqual(Ok([[0], [1], [2]]))
  })

  test('reports the first error in the order written, and absorbs a later throw', async () => {
    const { task, calls } = manualTask()
    const result = together(task, () => Err('sooner'), explode)
    calls[0].resolve(Err('first'))
    expect(await result).toStrictEqual(Err('first'))
  })

  test('does not wait for the routines after an error', async () => {
    expect(await together(Ok, () => Err('no'), manualTask().task)).toStrictEqual(Err('no'))
  })

  test('rejects at a throw', () => expect(together(Ok, explode, explode)).rejects.toBe(boom))

  test('names a routine that is no function, or gives no Result', async () => {
    expect(() => together(Ok, Promise.resolve(), Ok)).toThrow('routine 1 must be a function')
    await expect(together(Ok, Ok, () => 7)).rejects.toThrow('routine 2 gives must be Ok or Err')
  })
})

test('Concurrently runs nothing before done', () => {
  const routine = vi.fn()
  Concurrently.run(routine).and(routine)
  expect(routine).not.toHaveBeenCalled()
})
