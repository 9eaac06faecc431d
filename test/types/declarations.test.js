// Whatever a user's exported value can be inferred as must have a name that the user can import.
import { posix } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { entries } from '../program.js'
import { compile, emit, exportsIn, importAll, resolved } from './library.js'

const first = compile({ 'all.ts': importAll })
const exported = exportsIn(first.checker, first.files.at(-1))
const library = first.files.slice(0, -1)
const emitted = library.map((file) => ({ file, ...emit(first.program, file) }))

const importsIn = (text) => ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName)
const isPrivate = (path) => path.includes('upshot') && !entries.includes(path)

/**
 * The compiler has no name for a member of a namespace, such as `Result.all` itself, nor for any
 * Svelte component. To pass one on takes an annotation: `typeof Result.all`.
 */
const canBePassedOn = ({ symbol, isMember }) =>
  symbol.flags & ts.SymbolFlags.Value &&
  !isMember &&
  !symbol.valueDeclaration.getSourceFile().fileName.includes('.svelte')

/** The library again, with what it emitted, and each exported value under a name of the user's. */
const second = compile({
  ...Object.fromEntries(
    emitted.map(({ file, text }) => [`emitted-${posix.basename(file.fileName)}`, text]),
  ),
  'mistake.ts': `import type { Literal } from '@upshot/core/internal'
    export const list = (item: Literal) => [item]`,
  'aliases.ts':
    importAll +
    exported
      .filter(canBePassedOn)
      .map(({ expression }) => `export const ${expression.replaceAll('.', '_')} = ${expression}\n`)
      .join(''),
})

it('emits declarations for a library that uses every export', () => {
  expect(emitted.flatMap(({ problems }) => problems)).toEqual([])
  expect(emitted.flatMap(({ text }) => importsIn(text)).filter(isPrivate)).toEqual([])
})

it('sees the members of namespaces', () => {
  expect(exported.map(({ name }) => name)).toContain('@upshot/core: Result.all')
})

it('emits declarations that compile', () => {
  const files = second.files.filter(({ fileName }) => fileName.includes('/emitted-'))
  expect(files).toHaveLength(library.length)
  expect(files.flatMap((file) => emit(second.program, file).problems)).toEqual([])
})

it('emits declarations for each exported value that is passed on as it is', () => {
  const { text, problems } = emit(second.program, second.files.at(-1))
  expect(problems).toEqual([])
  expect(importsIn(text).filter(isPrivate)).toEqual([])
})

it('would not pass with a type that only /internal names', () => {
  const { text, problems } = emit(second.program, second.files.at(-2))
  expect([...problems, ...importsIn(text).filter(isPrivate)]).not.toEqual([])
})

it('has a use of every export in library/', () => {
  const { checker, files } = second
  const used = new Set()
  const visit = (node) => {
    if (ts.isImportDeclaration(node)) return
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    if (symbol) used.add(resolved(checker, symbol))
    ts.forEachChild(node, visit)
  }
  // A type also counts as used where it is inferred, which the emitted files show.
  files.slice(0, -2).forEach(visit)
  const unused = exportsIn(checker, files.at(-1)).filter(({ symbol }) => !used.has(symbol))
  expect(unused.map(({ name }) => name)).toEqual([])
})
