import * as upshot from '@upshot/core'
import * as neverthrow from 'neverthrow'
import * as tsPattern from 'ts-pattern'
import { describe, expect, test } from 'vitest'
import { evaluate, libraries, scopeOf } from './tables.js'

const ours = scopeOf(upshot)

const theirs = {
  neverthrow: scopeOf({ ...upshot, ...neverthrow, Ok: neverthrow.ok, Err: neverthrow.err }),
  'ts-pattern': scopeOf({ ...upshot, ...tsPattern }),
}

/** A value of neverthrow's as one of ours, so that the two can be compared. */
function translated(value) {
  if (Array.isArray(value)) return value.map(translated)
  const isResult = value instanceof neverthrow.Ok || value instanceof neverthrow.Err
  return isResult ? value.match(upshot.Ok, upshot.Err) : value
}

test('the page has a table for each library', () => {
  expect(libraries.filter(([, rows]) => rows.length).map(([name]) => name)).toEqual([
    'shulk',
    'neverthrow',
    'ts-pattern',
    'typegate',
    'fp-utils',
    '@badrap/result',
    'ts-rust',
    '@consolidados/results',
    'Rust-style Result',
  ])
})

describe.each(libraries)('from %s', (library, rows) => {
  test.each(rows)('%s becomes %s, which gives %s', async (before, after, gives) => {
    const outcome = (async () => evaluate(after, ours))()
    const expected = evaluate(gives.replace(/^throws /, ''), ours)
    await expect(outcome)[gives.startsWith('throws') ? 'rejects' : 'resolves'].toStrictEqual(
      expected,
    )
    if (library in theirs) {
      expect(translated(await evaluate(before, theirs[library]))).toStrictEqual(expected)
    }
  })
})
