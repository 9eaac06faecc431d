// The built packages, whose internal property names are short, beside their source.
import { readFileSync } from 'node:fs'
import { SourceMap } from 'node:module'
import { join } from 'node:path'
import * as built from '@upshot/core'
import { describe, expect, it } from 'vitest'
import * as source from '../../packages/core/src/index.ts'
import { shortNamesFile } from '../../scripts/packages.js'
import { root } from '../../scripts/run.js'

const read = (file) => readFileSync(join(root, 'packages/core', file), 'utf8')

it('maps each short name to the long one in the source', () => {
  const { short } = JSON.parse(readFileSync(shortNamesFile, 'utf8'))
  const map = new SourceMap(JSON.parse(read('dist/engine/reader.js.map')))
  const sourceLines = read('src/engine/reader.ts').split('\n')

  const pairs = read('dist/engine/reader.js')
    .split('\n')
    .flatMap((text, line) =>
      [...text.matchAll(/(?<=this\.)[A-Z][a-z]*\b/g)].map(({ 0: shortName, index }) => {
        const { originalLine, originalColumn } = map.findEntry(line, index)
        const [name] = /\w+/.exec(sourceLines[originalLine].slice(originalColumn))
        return [name, shortName]
      }),
    )
  expect(pairs).not.toEqual([])
  expect(pairs).toEqual(pairs.map(([name]) => [name, short[name]]))
})

describe.each([
  ['with short names', built, source],
  ['with long names', source, built],
])('a copy %s', (_, one, other) => {
  it("knows the other's values", () => {
    expect(one.Ok).not.toBe(other.Ok)
    expect(one.Result.all([other.Ok(1), one.Ok(2)])).toEqual(one.Ok([1, 2]))
    expect(one.match(other.Some(1)).case({ Some: ({ val }) => val, None: () => 0 })).toBe(1)
    expect(one.Unexpected.is(new other.Unexpected('boom'))).toBe(true)
  })

  it('hydrates what the other has dehydrated', async () => {
    const doubleIn = (copy) => copy.resource('double', async (n) => copy.Ok(n * 2))
    const [from, to] = [other.createCache(), one.createCache()]
    await from.load(doubleIn(other)(21))
    one.hydrate(to, other.dehydrate(from))
    expect(to.peek(doubleIn(one)(21))).toEqual(one.Some(42))
  })
})
