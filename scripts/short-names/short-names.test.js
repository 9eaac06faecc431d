import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import ts from 'typescript'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { chooseShortNames } from './index.js'
import { renameProperties } from './rename.js'

/** Each has a name that is kept for one reason alone. `act` makes an object more than plain data. */
const reasons = [
  ['in a public type', 'offered', 'class A { offered() {} }'],
  ['in a type that a public one refers to', 'nested', 'class A { nested() {} }'],
  ['in a component', 'fromMarkup', 'class A { fromMarkup() {} }'],
  ['of the platform', 'then', 'class A { then() {} }'],
  ['in a record', 'savedAt', 'class A { savedAt = 1 }; interface Row { savedAt: number }'],
  ['in a record with a Date', 'bornAt', 'const row = { bornAt: new Date() }'],
  [
    'in a record with an error',
    'thrown',
    'class A extends Error {}; const row = { thrown: new A() }',
  ],
  ['in a record whose function is optional', 'maybe', 'interface A { maybe: 1; act?(): void }'],
  ['left when a function is taken out', 'kept', 'const { act, ...row } = { act() {}, kept: 1 }'],
  ['copied from an instance', 'copied', 'class A { copied = 1 }; const row = { ...new A() }'],
  ['in a cast', 'hidden1', 'interface A { hidden1(): void }; (JSON.parse("") as A).hidden1()'],
  ['given to a function that is cast', 'lent', '(JSON.parse("") as (a: { lent(): void }) => 1)'],
  [
    'given to a function of any type',
    'handed',
    '(f: (a: never) => 1) => f({ handed() {} } as never)',
  ],
  [
    'behind an overload',
    'behind',
    'function f(a: object): void; function f(a: { behind(): 1 }) {}',
  ],
  ['in a type guard', 'ducky', 'const is = (x: unknown): x is { ducky(): void } => !!x'],
  ['of a declared global', 'hosted', 'declare const host: { hosted(): void }'],
  ['added to a global type', 'added1', 'declare global { interface Math { added1(): void } }'],
  ['written as a string', 'probed', 'class A { probed() {} }; "probed" in new A()'],
  ['listed by Object.keys', 'listed', 'Object.keys({ listed() {} })'],
  ['listed by a loop', 'looped', 'for (const name in { looped() {} }) name'],
  ['sent as JSON', 'posted', 'class A { posted = 1 }; JSON.stringify(new A())'],
  ['picked by a computed key', 'onOne', 'const on = { onOne() {} }; (k: keyof typeof on) => on[k]'],
  ['in a dictionary', 'entry1', 'const all: Record<string, () => void> = { entry1() {} }'],
  ['read from any', 'loose', 'class A { loose() {} }; JSON.parse("").loose'],
  [
    'declared as a parameter',
    'given',
    'class A { constructor(public given: 1) {} act() { this.given } }',
  ],
]

const internal = `
  interface Tally { bump(): number; stride?: number }
  class Counter {
    tallied = 0
    get doubled() { return this.tallied * 2 }
    tally(stride?: number): Tally { return { stride, bump: () => (this.tallied += stride ?? 1) } }
  }
  const counter = new Counter()
  let { bump, stride = 10 } = counter.tally()
  const { bump: leap } = counter.tally(stride)
  bump(), leap(), ({ bump, stride = 5 } = counter.tally())
  export default [counter.tallied, counter?.doubled, stride]`

let folder, program, names

beforeAll(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'upshot-names-')))
  const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name))
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2022.d.ts'],
    types: [],
  }
  const entry = write(
    'api.d.ts',
    'interface In { nested(): void }; export const a: { offered: In }; export {}',
  )
  const sources = reasons.map(([, name, code]) => write(`${name}.ts`, `${code}; export {}`))
  program = ts.createProgram([write('internal.ts', internal), ...sources], options)
  names = chooseShortNames({
    programs: [program],
    api: ts.createProgram([entry], options),
    entryFiles: [entry],
    otherCode: '<p>{thing.fromMarkup()}</p>',
    isOurs: ({ fileName }) => basename(dirname(fileName)) === basename(folder),
  })
})
afterAll(() => rmSync(folder, { recursive: true }))

test.each(reasons)('keeps a name %s', (_, name) => {
  expect([...names.kept.keys()]).toContain(name)
  expect([...names.short.keys()]).not.toContain(name)
})

test('gives each internal name a short one of its own', () => {
  const short = ['tallied', 'doubled', 'tally', 'bump', 'stride'].map((name) =>
    names.short.get(name),
  )
  expect(short).toEqual(Array(5).fill(expect.stringMatching(/^[A-Z]$/)))
  expect(new Set(short).size).toBe(5)
})

test('writes code that does the same with the short names', () => {
  let code
  const file = program.getSourceFile(join(folder, 'internal.ts'))
  const transformers = { before: [renameProperties(names.short)] }
  program.emit(file, (_, text) => (code = text), undefined, false, transformers)
  expect(code).not.toMatch(/\.(tallied|doubled|tally)\b/)
  expect(new Function(code.replace('export default', 'return'))()).toEqual([11, 22, 5])
})
