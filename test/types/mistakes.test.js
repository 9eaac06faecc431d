// A compile error should say what is wrong, in words that the user can act on.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { binOf } from '../../scripts/run.js'
import { attempt } from '../packaging/command.js'

const folder = join(import.meta.dirname, 'mistakes')

let errors
beforeAll(async () => {
  const { output } = await attempt(folder, 'node', binOf('typescript', 'tsc'), '--pretty', 'false')
  errors = output.split(/^(?=\S)/m)
})

function errorOf(name, file = 'mistakes.ts') {
  const lines = readFileSync(join(folder, file), 'utf8').split('\n')
  const line = lines.findIndex((text) => text.startsWith(`export const ${name} `)) + 1
  return errors.filter((error) => error.startsWith(`${file}(${line},`)).join('')
}

it.each(['extra', 'besideOtherwise', 'inPlace', 'generic', 'pinned'])(
  'names a misspelt branch and the tags: %s',
  (name) => {
    const [headline] = errorOf(name).split('\n')
    expect(headline).toMatch(/['"]dgo['"]/)
    expect(headline).toMatch(/"cat" \| "dog"|"dog" \| "cat"/)
  },
)

it.each(['bareResource', 'bareLoad', 'bareAction', 'bareStore', 'bareActionStore', 'bareRetry'])(
  'tells a task that gives a bare value to return Ok or Err: %s',
  (name) => {
    expect(errorOf(name)).toContain('Return Ok(value) or Err(error)')
    expect(errorOf(name)).not.toContain('onfulfilled')
  },
)

it('names Ok and Err for a bare value that is no promise', () => {
  expect(errorOf('bareAtOnce')).toContain('OkOrErr')
})

it.each([
  ['wrongId', "'string' is not assignable to parameter of type 'number'"],
  ['wrongField', "Property 'name' does not exist on type '{ id: number; title: string; }'"],
  ['missingField', "Property 'title' is missing"],
  ['wrongInput', "Did you mean to write 'title'?"],
  ['noPost', "Property 'title' is missing"],
])('names what is wrong with an entity or an action: %s', (name, words) => {
  expect(errorOf(name, 'writes.ts')).toContain(words)
})
