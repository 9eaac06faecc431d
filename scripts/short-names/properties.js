import ts from 'typescript'

/** Whether an identifier is the name of a property, where that is declared, read or written. */
export function namesProperty(node) {
  if (!ts.isIdentifier(node)) return false
  const { parent } = node
  if (ts.isBindingElement(parent)) {
    const isField = ts.isObjectBindingPattern(parent.parent) && !parent.dotDotDotToken
    return isField && node === (parent.propertyName ?? parent.name)
  }
  return node === parent.name && (ts.isPropertyAccessExpression(parent) || isMember(parent))
}

/** Whether a node is a member of a class, a type or an object literal. */
export const isMember = (node) =>
  ts.isClassElement(node) ||
  ts.isTypeElement(node) ||
  (ts.isObjectLiteralElement(node) && !ts.isJsxAttribute(node))

/** Calls `visit` for a node and for everything in it. */
export function walk(node, visit) {
  visit(node)
  ts.forEachChild(node, (child) => walk(child, visit))
}
