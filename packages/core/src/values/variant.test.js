import { inspect } from 'node:util'
import { chai, describe, expect, test } from 'vitest'
import { Done, Err, Failed, Idle, None, Ok, Pending, Some } from '../index.js'

const values = [Ok(1), Ok(2), Err(1), Some(1), None(), Idle(), Pending(), Failed(1), Done(1)]

describe.each(values.map((value) => [String(value), value]))('%s', (text, value) => {
  test('has only _state and val of its own', () => {
    expect(Reflect.ownKeys(value)).toEqual(['_state', 'val'])
  })

  test('is neither a list nor a promise', async () => {
    expect(Symbol.iterator in value).toBe(false)
    expect(await value).toBe(value)
  })

  test('fails toEqual against every other value', () => {
    for (const other of values.filter((other) => other !== value)) {
      expect(() => expect(value).toEqual(other)).toThrow(/to deeply equal/)
    }
  })

  test('is printed by test runners and loggers', () => {
    expect(chai.util.inspect([value])).toContain(text)
    expect(inspect(value)).toContain(`_state: '${value._state}'`)
  })
})

test('toString copes with any payload', () => {
  expect(`${Ok(Err(Some(1)))}`).toBe('Ok(Err(Some(1)))')
  expect(`${Ok(Symbol('s'))}`).toBe('Ok(Symbol(s))')
  expect(`${Err(Object.create(null))}`).toBe('Err(object)')
})
