// Reads the public API from the built declarations.
import { join, relative } from 'node:path'
import ts from 'typescript'
import { root } from '../../scripts/run.js'
import { namespaceOf } from '../program.js'

const entries = {
  '@upshot/core': 'core/dist/index.d.ts',
  '@upshot/core/http': 'core/dist/http/index.d.ts',
  '@upshot/react': 'react/dist/index.d.ts',
  '@upshot/svelte': 'svelte/dist/index.d.ts',
  '@upshot/offline': 'offline/dist/index.d.ts',
  '@upshot/devtools': 'devtools/dist/index.d.ts',
  '@upshot/core/tanstack': 'core/dist/tanstack/index.d.ts',
  '@upshot/trpc': 'trpc/dist/index.d.ts',
  '@upshot/openapi': 'openapi/dist/index.d.ts',
}

const packages = join(root, 'packages')
const program = ts.createProgram(
  Object.values(entries).map((file) => join(packages, file)),
  { module: ts.ModuleKind.Preserve, strict: true, types: [] },
)
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })

const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

/** The top-level statements of our own that declare a symbol. */
const statementsOf = (symbol) =>
  (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter(({ parent }) => parent && ts.isSourceFile(parent))
    .filter(({ parent }) => !relative(packages, parent.fileName).startsWith('..'))
    .filter((node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node))

function exportsOf(module, prefix = '') {
  return checker.getExportsOfModule(module).flatMap((alias) => {
    const name = prefix + alias.name
    const inner = namespaceOf(checker, alias)
    const members = inner ? exportsOf(inner, `${name}.`) : []
    return [{ name, statements: statementsOf(resolved(alias)) }, ...members]
  })
}

/** The exports of each entry point, each with the statements that declare it. */
export const exported = Object.entries(entries).flatMap(([entry, file]) =>
  exportsOf(checker.getSymbolAtLocation(program.getSourceFile(join(packages, file))))
    .map((found) => ({ entry, ...found }))
    .sort((a, b) => (a.name < b.name ? -1 : 1)),
)

/** The statements that are not exported, but that the exported ones refer to. */
export function referenced() {
  const direct = new Set(exported.flatMap(({ statements }) => statements))
  const all = new Set(direct)
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    if (symbol) for (const statement of statementsOf(resolved(symbol))) all.add(statement)
    ts.forEachChild(node, visit)
  }
  for (const statement of all) visit(statement)
  return [...all].filter((statement) => !direct.has(statement))
}

export const print = (statement) =>
  printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
