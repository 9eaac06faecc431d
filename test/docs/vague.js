// An example that infers `unknown` or `any` compiles, and fails the first reader who uses the value.
import ts from 'typescript'
import { nodesOf } from './nodes.js'

/** The parts of a type that inference fills in. A field that was declared `unknown` is not one. */
function partsOf(checker, type) {
  if (type.aliasSymbol) return type.aliasTypeArguments ?? []
  if (type.isUnionOrIntersection()) return type.types
  if (type.objectFlags & ts.ObjectFlags.Reference) {
    const parts = checker.getTypeArguments(type)
    // The standard library itself gives an iterator `any` to end with, and to be sent.
    return /Itera|Generator/.test(type.symbol?.name) ? parts.slice(0, 1) : parts
  }
  if (type.symbol?.flags & ts.SymbolFlags.ObjectLiteral) {
    return type.getProperties().map((field) => checker.getTypeOfSymbol(field))
  }
  return type.getCallSignatures().map((call) => call.getReturnType())
}

function vagueWordsIn(checker, type) {
  const all = new Set([type])
  for (const each of all) for (const part of partsOf(checker, each)) all.add(part)
  // What does not compile is named `error`, and is reported by the check for that.
  return [...all]
    .map(({ intrinsicName }) => intrinsicName)
    .filter((name) => ['unknown', 'any'].includes(name))
}

/** What a node leaves to inference: a variable, a function's result, or a call that stands alone. */
function inferredIn(node) {
  if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
    const declaration = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node
    // `$props()` gets its type from Svelte's own tools, which this compiler runs without.
    if (declaration.initializer?.getText() === '$props()') return undefined
    return ts.isIdentifier(node.name) && declaration.initializer && !declaration.type && node.name
  }
  if (ts.isFunctionDeclaration(node)) return !node.type && node.name
  return ts.isExpressionStatement(node) && ts.isCallExpression(node.expression) && node.expression
}

/** Each inferred `unknown` or `any`, unless the file asks for it: in its code, or in a claim. */
export function vagueTypes(checker, file) {
  const nodes = nodesOf(file)
  const asked = nodes.map(({ kind }) => ts.tokenToString(kind))
  return nodes.flatMap((node) => {
    const subject = inferredIn(node)
    if (!subject) return []
    const type = checker.getTypeAtLocation(subject)
    const word = vagueWordsIn(checker, type).find((word) => !asked.includes(word))
    return word ? { node, message: `infers ${word}, in ${checker.typeToString(type)}` } : []
  })
}
