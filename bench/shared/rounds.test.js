import { expect, test } from 'vitest'
import { interleave } from './rounds.js'

test('starts each round with another contender, and drops the warm-ups', async () => {
  const order = []
  const contend = (name) => ({ value: order.push(name) })
  const samples = await interleave(['a', 'b'], contend, { rounds: 2, warmUps: 1 })
  expect(order.join('')).toBe('abbaab')
  expect(samples).toEqual({ a: [4, 5], b: [3, 6] })
})

test('refuses contenders whose answers differ', async () => {
  const contend = (name) => ({ value: 1, answer: [1, name === 'wrong' ? 3 : 2] })
  await expect(interleave(['right', 'wrong'], contend, { rounds: 1 })).rejects.toThrow(
    'wrong and right gave different answers.',
  )
})
