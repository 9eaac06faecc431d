import { AsyncResult, Err, Ok } from '@upshot/core'

const prices = new Map([
  ['tea', 3],
  ['cake', 5],
])

export async function priceOf(item: string) {
  if (item === 'crash') return AsyncResult.from<number>(Promise.reject(new Error('secret table')))
  const price = prices.get(item)
  return price ? Ok(price) : Err({ _state: 'SoldOut', item })
}
