import { Done, Err, Failed, None, Ok, Pending, Some, Unexpected } from '@upshot/core'
import { match, P } from 'ts-pattern'
import { expect, test } from 'vitest'

const label = (value) =>
  match(value)
    .with({ _state: 'Ok', val: { _state: 'Some', val: P.select() } }, (name) => name)
    .with({ _state: 'Ok', val: { _state: 'None' } }, () => 'nobody')
    .with({ _state: P.union('Err', 'Failed'), val: { _state: 'Gone' } }, () => 'gone')
    .with({ _state: 'Failed', val: { _state: 'Unexpected' } }, ({ val }) => val.message)
    .with({ _state: 'Done', val: P.number.gt(9) }, (done) => done.map(String).val)
    .exhaustive()

test.each([
  [Ok(Some('Ada')), 'Ada'],
  [Ok(None()), 'nobody'],
  [Err({ _state: 'Gone' }), 'gone'],
  [Failed(new Unexpected('boom')), 'boom'],
  [Done(10), '10'],
])('ts-pattern takes %s apart', (value, expected) => {
  expect(label(value)).toBe(expected)
})

test('ts-pattern refuses a value that no pattern fits', () => {
  expect(() => label(Pending())).toThrow('no pattern matches')
})
