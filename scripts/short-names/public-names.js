import ts from 'typescript'
import { namesProperty } from './properties.js'

/**
 * Every property name and string in the declarations that a user can reach from the entries. `isOurs` tells our files
 * from those of dependencies.
 */
export function publicNames(program, entryFiles, isOurs) {
  const checker = program.getTypeChecker()
  const names = new Set()
  // A loop over a set also visits what is added meanwhile.
  const symbols = new Set()
  const declarations = new Set()

  function visit(node) {
    if (namesProperty(node) || ts.isStringLiteral(node)) names.add(node.text)
    if (ts.isIdentifier(node) || ts.isStringLiteral(node))
      symbols.add(checker.getSymbolAtLocation(node))
    ts.forEachChild(node, visit)
  }

  for (const file of entryFiles)
    symbols.add(checker.getSymbolAtLocation(program.getSourceFile(file)))
  for (const symbol of symbols) {
    if (!symbol) continue
    if (symbol.flags & ts.SymbolFlags.Alias) symbols.add(checker.getImmediateAliasedSymbol(symbol))
    for (const declaration of symbol.declarations ?? []) {
      if (declarations.has(declaration) || !isOurs(declaration.getSourceFile())) continue
      declarations.add(declaration)
      if (!ts.isSourceFile(declaration)) visit(declaration)
      else for (const exported of checker.getExportsOfModule(symbol)) symbols.add(exported)
    }
  }
  return names
}
