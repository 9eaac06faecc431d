// Questions about types, for deciding which names to keep.
import ts from 'typescript'

const { Instantiable, StructuredType } = ts.TypeFlags

const VALUES = /\/core\/(src|dist)\/values\//

/** `isOurs` tells our files from those of dependencies. */
export function typeQuestions(checker, isOurs) {
  const isOurNode = (node) => isOurs(node.getSourceFile())

  // A Date, a Map or a Result has methods, and can be stored all the same.
  const mayBeStored = ({ declarations = [] }) =>
    declarations.some((node) => !isOurNode(node) || VALUES.test(node.getSourceFile().fileName))

  /** The alternatives of a union, with each type parameter replaced by its constraint. */
  function alternativesOf(type) {
    const known = (type.flags & Instantiable && checker.getBaseConstraintOfType(type)) || type
    return known.isUnion() ? known.types.flatMap(alternativesOf) : [known]
  }

  /** Whether the type is one of our classes, other than a value or an error. */
  const isOurClass = (type) =>
    !!(type.symbol?.flags & ts.SymbolFlags.Class) &&
    !mayBeStored(type.symbol) &&
    !type.getProperty('stack')

  /**
   * Whether every value of the type is a function or an instance of our classes, or holds one. Such
   * a value cannot go through JSON or a structured clone, so it is in no stored or sent format.
   */
  function holdsCode(type, within = []) {
    if (within.includes(type) || within.length > 3) return false
    const isCode = (property) =>
      !(property.flags & ts.SymbolFlags.Optional) &&
      !mayBeStored(property) &&
      holdsCode(checker.getTypeOfSymbol(property), [...within, type])
    return alternativesOf(type).every(
      (one) =>
        one.flags & StructuredType &&
        (one.getCallSignatures().length || isOurClass(one) || one.getProperties().some(isCode)),
    )
  }

  const typesInSignature = (signature) => [
    signature.getReturnType(),
    ...signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)),
  ]

  /**
   * Makes a function that lists the property names of a type, and of each type inside it that
   * `goesInto` accepts. It lists a type only the first time that it meets it.
   */
  function nameLister(goesInto) {
    const seen = new Set()

    function* namesOf(type, depth = 0) {
      for (const one of alternativesOf(type)) {
        // A generic type can unfold without end.
        if (seen.has(one) || !(one.flags & StructuredType) || depth > 12) continue
        seen.add(one)
        const properties = one
          .getProperties()
          .filter(({ declarations }) => !declarations?.length || declarations.some(isOurNode))
        yield* properties.map(({ name }) => name)

        const inner = [
          ...properties.map((property) => checker.getTypeOfSymbol(property)),
          ...one.getCallSignatures().flatMap(typesInSignature),
          ...checker.getIndexInfosOfType(one).map((index) => index.type),
          ...(one.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(one) : []),
        ]
        for (const part of inner.flatMap(alternativesOf)) {
          if (goesInto(part)) yield* namesOf(part, depth + 1)
        }
      }
    }
    return namesOf
  }

  return { alternativesOf, isOurClass, holdsCode, nameLister }
}
