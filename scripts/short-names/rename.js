import ts from 'typescript'
import { namesProperty } from './properties.js'

/** A transformer for the compiler, which writes each property in `shortNames` by its short name. */
export const renameProperties = (shortNames) => (context) => {
  const { factory } = context

  function shortNameOf(node) {
    const short = ts.isIdentifier(node) && shortNames.get(node.text)
    if (!short || !namesProperty(node)) return undefined
    return ts.setSourceMapRange(factory.createIdentifier(short), node)
  }

  function visit(node) {
    // In `{ name }`, one word is both a property and a variable. Only the property changes.
    if (ts.isShorthandPropertyAssignment(node)) {
      const short = shortNameOf(node.name)
      if (short) {
        const fallback = ts.visitNode(node.objectAssignmentInitializer, visit)
        const value = fallback ? factory.createAssignment(node.name, fallback) : node.name
        return ts.setTextRange(factory.createPropertyAssignment(short, value), node)
      }
    }
    if (ts.isBindingElement(node) && !node.propertyName) {
      const short = shortNameOf(node.name)
      if (short) {
        const fallback = ts.visitNode(node.initializer, visit)
        return factory.updateBindingElement(node, undefined, short, node.name, fallback)
      }
    }
    return shortNameOf(node) ?? ts.visitEachChild(node, visit, context)
  }

  return (file) => ts.visitEachChild(file, visit, context)
}
