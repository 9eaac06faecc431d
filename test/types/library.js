// Compiles library/ as its author would.
import { join, posix } from 'node:path'
import ts from 'typescript'
import { entries, namespaceOf, programOf } from '../program.js'

/** A program of the library's files, and of more beside them. */
export const compile = (more) =>
  programOf(join(import.meta.dirname, 'library'), more, {
    declaration: true,
    emitDeclarationOnly: true,
    // Under node_modules only `exports` can be imported. By their real paths, any file could.
    preserveSymlinks: true,
  })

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
      const inner = namespaceOf(checker, alias)
      return inner ? [found, ...membersOf(inner, found.path)] : found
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
