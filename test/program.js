// The compiler, on a user's code against the built packages.
import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import ts from 'typescript'
import { root } from '../scripts/run.js'

/** What a user may import, such as `@upshot/core/http`. */
export const entries = readdirSync(join(root, 'packages')).flatMap((name) => {
  const manifest = JSON.parse(readFileSync(join(root, 'packages', name, 'package.json'), 'utf8'))
  return Object.keys(manifest.exports)
    .filter((path) => !['./internal', './package.json'].includes(path))
    .map((path) => posix.join(manifest.name, path))
})

const base = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.base.json'), {}, ts.sys)

/** A program of a folder's files, and then of more that are given as `{ name: source }`. */
export function programOf(folder, more, settings) {
  const options = { ...base.options, module: ts.ModuleKind.Preserve, ...settings }
  const sources = new Map(Object.entries(more).map(([name, text]) => [join(folder, name), text]))
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => sources.get(join(path)) ?? ts.sys.readFile(path)
  host.fileExists = (path) => sources.has(join(path)) || ts.sys.fileExists(path)
  const files = [...readdirSync(folder).map((name) => join(folder, name)), ...sources.keys()]
  const program = ts.createProgram(files, options, host)
  return { program, checker: program.getTypeChecker(), files: files.map(program.getSourceFile) }
}

/**
 * The module behind an export such as `Result`, if it is a namespace. It shares its name with a type,
 * so the compiler takes the two for one merged alias, and its own resolution stops at the type.
 */
export function namespaceOf(checker, symbol) {
  if (symbol.flags & ts.SymbolFlags.ValueModule) return symbol
  const target = symbol.flags & ts.SymbolFlags.Alias && checker.getImmediateAliasedSymbol(symbol)
  return target ? namespaceOf(checker, target) : undefined
}
