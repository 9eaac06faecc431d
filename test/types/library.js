// Compiles library/ as its author would, against the built packages.
import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import ts from 'typescript'
import { root } from '../../scripts/run.js'

const folder = join(import.meta.dirname, 'library')

/** What a user may import, such as `@upshot/core/http`. */
export const entries = readdirSync(join(root, 'packages')).flatMap((name) => {
  const manifest = JSON.parse(readFileSync(join(root, 'packages', name, 'package.json'), 'utf8'))
  return Object.keys(manifest.exports)
    .filter((path) => !['./internal', './package.json'].includes(path))
    .map((path) => posix.join(manifest.name, path))
})

const options = {
  ...ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.base.json'), {}, ts.sys).options,
  module: ts.ModuleKind.Preserve,
  declaration: true,
  emitDeclarationOnly: true,
  // Under node_modules only `exports` can be imported. By their real paths, any file could.
  preserveSymlinks: true,
}

/** A program of the library's files, and of these beside them, given as `{ name: source }`. */
export function compile(extra) {
  const host = ts.createCompilerHost(options)
  const sources = new Map(Object.entries(extra).map(([name, text]) => [join(folder, name), text]))
  host.readFile = (path) => sources.get(join(path)) ?? ts.sys.readFile(path)
  const files = [...readdirSync(folder).map((name) => join(folder, name)), ...sources.keys()]
  const program = ts.createProgram(files, options, host)
  return { program, checker: program.getTypeChecker(), files: files.map(program.getSourceFile) }
}

/** The declarations of one file, and what the compiler has against them. */
export function emit(program, file) {
  let text = ''
  const { diagnostics } = program.emit(file, (_, written) => (text = written))
  const problems = [...program.getSemanticDiagnostics(file), ...diagnostics].map((problem) => {
    const { line } = file.getLineAndCharacterOfPosition(problem.start)
    const message = ts.flattenDiagnosticMessageText(problem.messageText, '\n')
    return `${posix.basename(file.fileName)}:${line + 1}: ${message}`
  })
  return { text, problems }
}

export const resolved = (checker, symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

/** A source that imports every entry point, as `entry0`, `entry1`… */
export const importAll = entries
  .map((entry, index) => `import * as entry${index} from '${entry}'\n`)
  .join('')

/** Every export, with the members of namespaces such as `Result`. `file` starts with `importAll`. */
export function exportsIn(checker, file) {
  const membersOf = (module, path) =>
    checker.getExportsOfModule(module).flatMap((alias) => {
      const symbol = resolved(checker, alias)
      const found = { symbol, path: [...path, alias.name] }
      const namespace = symbol.declarations.find(ts.isNamespaceExport)
      if (!namespace) return found
      const inner = checker.getSymbolAtLocation(namespace.parent.moduleSpecifier)
      return [found, ...membersOf(inner, found.path)]
    })
  return entries.flatMap((entry, index) =>
    membersOf(checker.getSymbolAtLocation(file.statements[index].moduleSpecifier), []).map(
      ({ symbol, path }) => ({
        symbol,
        name: `${entry}: ${path.join('.')}`,
        expression: [`entry${index}`, ...path].join('.'),
        isMember: path.length > 1,
      }),
    ),
  )
}
