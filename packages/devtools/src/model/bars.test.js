import { expect, test } from 'vitest'
import { bars } from './bars'

const places = (entries, now) => bars(entries, now).map(({ left, width }) => [left, width])

test('draws overlapping requests to scale, and an open one up to now', () => {
  expect(places([{ start: 1000, end: 3000 }, { start: 2000 }], 5000)).toEqual([
    [0, 0.5],
    [0.25, 0.75],
  ])
})

test('cuts a long pause short', () => {
  const entries = [
    { start: 0, end: 700 },
    { start: 90_000, end: 90_700 },
  ]
  expect(places(entries, 0)).toEqual([
    [0, 0.35],
    [0.65, 0.35],
  ])
})

test('draws a lone quick request short', () => {
  expect(places([{ start: 5, end: 155 }], 0)).toEqual([[0, 0.1]])
})
