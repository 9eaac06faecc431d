import { expect, test } from 'vitest'
import { table, tables, verdict } from './table.js'

const row = (ours, goal) => ({
  work: 'Work',
  unit: 'ns',
  ours,
  against: 'peer',
  theirs: [10],
  ...goal,
})

test('compares medians, and shows the spread', () => {
  expect(table([row([90, 4, 5, 6, 1], { target: 0.5 })])).toMatch(
    /5 ns ±20% +\| peer +\| 10 ns +\| 0\.50× +\| ≤ 0\.5× +\| met/,
  )
})

test.for([
  ['over its target', row([5.1], { target: 0.5 })],
  ['level where it must be ahead', row([10], { below: 1 })],
  ['without a figure', row([NaN], { target: 0.5 })],
])('reports a row that is %s as missed', ([, missed]) => {
  expect(table([missed])).toContain('**missed**')
  expect(verdict([missed, row([5], { target: 0.5 }), row([99])])).toContain('Targets met: 1 of 2.')
})

test('tells each piece of work once, and keeps scaling apart', () => {
  const rows = [row([5]), row([7], { work: 'Large', isScaling: true }), row([5], { against: 'b' })]
  const [comparisons, scaling] = tables(rows).split('### Scaling')
  expect(comparisons.match(/5 ns/g)).toHaveLength(1)
  expect(comparisons).toMatch(/\| +\| +\| b +\| 10 ns/)
  expect([comparisons, scaling].map((text) => text.includes('Large'))).toEqual([false, true])
})
