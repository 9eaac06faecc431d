import { AsyncResult, Err, Ok, Result } from '@upshot/core'

const isOdd = (n) => n % 2 === 1
const isEven = (n) => !isOdd(n)
const oddFails = (n) => (isOdd(n) ? Err(n) : Ok(n))

/** Each helper gets the input that makes it read every item. */
export const contenders = {
  'Result.all': () => ({
    item: Ok,
    run: Result.all,
    expected: Ok,
  }),
  'Result.any': () => ({
    item: Err,
    run: Result.any,
    expected: Err,
  }),
  'Result.collect': () => ({
    item: oddFails,
    run: Result.collect,
    expected: (numbers) => Err(numbers.filter(isOdd)),
  }),
  'Result.partition': () => ({
    item: oddFails,
    run: Result.partition,
    expected: (numbers) => [numbers.filter(isEven), numbers.filter(isOdd)],
  }),
  'AsyncResult.all': () => ({
    item: async (n) => Ok(n),
    run: AsyncResult.all,
    expected: Ok,
  }),
  'AsyncResult.any': () => ({
    item: async (n) => Err(n),
    run: AsyncResult.any,
    expected: Err,
  }),
  'AsyncResult.traverse': () => ({
    item: (n) => n,
    run: (items) => AsyncResult.traverse(items, async (n) => Ok(n), { concurrency: 8 }),
    expected: Ok,
  }),
}
