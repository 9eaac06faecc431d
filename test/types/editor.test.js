// What users see of the built types: the errors of the real checkers, and hovers.
import { basename, join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { binOf } from '../../scripts/run.js'
import { attempt } from '../packaging/command.js'
import { svelteCheck } from '../svelte-check.js'
import { hovers } from './hover.js'

const fixtures = join(import.meta.dirname, 'fixtures')

async function tsc() {
  const flags = ['--pretty', 'false']
  const { output } = await attempt(fixtures, 'node', binOf('typescript', 'tsc'), ...flags)
  return output
    .split(/^(?=\S)/m)
    .map((message) => ({ filename: message.slice(0, message.indexOf('(')), message }))
}

describe.each([
  ['tsc', tsc, 'tsx'],
  ['svelte-check', () => svelteCheck(fixtures), 'svelte'],
])('%s on <Match>', (_, check, extension) => {
  let problems
  beforeAll(async () => void (problems = await check()))

  const rejected = ({ filename }) => filename.startsWith('rejected')

  it.each([
    ['a missing branch', 'missing-branch', /Property 'Failed' is missing/],
    ['a misspelt branch', 'misspelt-branch', /'Pendng' does not exist.*Did you mean.*'Pending'/],
    ['an unhandled Idle', 'idle', /Property 'Idle' is missing/],
    ['a field that the value lacks', 'payload', /'email' does not exist on type 'User'/],
  ])('rejects %s, and names it', (_, name, message) => {
    const found = problems
      .filter(rejected)
      .filter(({ filename }) => basename(filename) === `${name}.${extension}`)
    expect(found).toMatchObject([{ message: expect.stringMatching(message) }])
  })

  it('accepts each of them once it is mended', () => {
    expect(problems.filter((problem) => !rejected(problem))).toEqual([])
  })
})

/** The compiler lists the members of a union in the order it met them. */
const inOrder = (type) =>
  type
    .replace(/(Loading<[^>]*>) \| Idle/, 'Idle | $1')
    .replace(/\w+( \| \w+)+/g, (union) => union.split(' | ').sort().join(' | '))

it('shows types by name in hovers', () => {
  const shown = Object.entries(hovers(fixtures, 'hovers.ts'))
  expect(Object.fromEntries(shown.map(([name, type]) => [name, inOrder(type)]))).toEqual({
    shared: 'Resource<number, NotFound | Unexpected, User>',
    query: 'Query<NotFound | Unexpected, User, number>',
    loaded: 'Result<NotFound | Unexpected, User>',
    peeked: 'Maybe<User>',
    store: 'LoadStore<Loading<NotFound | Unexpected, User>>',
    current: 'Loading<NotFound | Unexpected, User>',
    mapped: 'Loading<NotFound | Unexpected, string>',
    lazyStore: 'LoadStore<Idle | Loading<NotFound | Unexpected, User>>',
    action: 'ActionStore<void, Unexpected, User[]>',
    state: 'Loading<NotFound | Unexpected, User>',
    controls: 'Controls<NotFound | Unexpected, User>',
    caught: 'Loading<NotFound | Offline, User>',
    plain: 'Loading<Error, string>',
    saving: 'Idle | Loading<Unexpected, User[]>',
    read: 'Loading<NotFound | Unexpected, User>',
    suspended: 'Result<NotFound | Unexpected, User>',
  })
})
