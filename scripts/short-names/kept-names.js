// Finds in our source the property names that must stay. A name is changed everywhere or nowhere,
// so one reason to keep it, in one place, keeps it in all packages.
import ts from 'typescript'
import { isMember, namesProperty, walk } from './properties.js'
import { typeQuestions } from './types.js'

/** The functions that take the names of an object's properties as text. */
const READS_NAMES =
  /^(Object\.(keys|entries|getOwnProperty\w+)|Reflect\.\w+|JSON\.stringify|structuredClone|.*\.postMessage)$/

/** Calls `keep(name, reason)` for each name in the program's own files that has to stay. */
export function findKeptNames(program, isOurs, keep) {
  const checker = program.getTypeChecker()
  const typeOf = (node) => checker.getTypeAtLocation(node)
  const { alternativesOf, isOurClass, holdsCode, nameLister } = typeQuestions(checker, isOurs)

  /** Makes a function that keeps the names in each type that `applies` to, at any depth. */
  function keeper(reason, applies, goesInto = applies) {
    const namesOf = nameLister(goesInto)
    return (node) => {
      for (const type of alternativesOf(typeOf(node)).filter(applies)) {
        for (const name of namesOf(type)) keep(name, reason)
      }
    }
  }
  const keepData = keeper('in plain data, which may be stored or sent', (type) => !holdsCode(type))
  const keepClaimed = keeper(
    'in a cast, which may be of a foreign object',
    (type) => !isOurClass(type),
  )
  const keepGiven = keeper('given to code that takes any type', (type) => !isOurClass(type))
  const keepListed = keeper(
    'read as text',
    () => true,
    () => false,
  )

  function plainData(node) {
    const isRest = ts.isBindingElement(node) && node.dotDotDotToken
    const isShape = ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)
    if (isRest || isShape || ts.isObjectLiteralExpression(node)) keepData(node)
  }

  const isMadeByUs = (node) =>
    ts.isObjectLiteralExpression(node) ||
    alternativesOf(checker.getNonNullableType(typeOf(node))).every(isOurClass)

  /** A cast, a type guard or a `declare` gives a type to an object that we may not have made. */
  function claims(node) {
    if (ts.isAsExpression(node) && !isMadeByUs(node.expression)) keepClaimed(node)
    if (ts.isTypePredicateNode(node) && node.type) keepClaimed(node.type)
    if (ts.isVariableDeclaration(node) && isAmbient(node)) keepClaimed(node)
    if (ts.isInterfaceDeclaration(node) && ts.findAncestor(node, isAmbient)) keepClaimed(node)
  }

  /** Callers see only the overloads, so nothing checks the types of the function's own parameters. */
  function overloads(node) {
    if (ts.isFunctionDeclaration(node) && checker.isImplementationOfOverload(node)) {
      node.parameters.forEach(keepClaimed)
    }
  }

  /** Code that takes an argument of any type may be foreign, and read it by name. */
  function untypedArguments(node) {
    if (!ts.isCallExpression(node)) return
    const { Any, Unknown, Never } = ts.TypeFlags
    for (let argument of node.arguments) {
      if (!(checker.getContextualType(argument)?.flags & (Any | Unknown | Never))) continue
      while (ts.isAsExpression(argument)) argument = argument.expression
      keepGiven(argument)
    }
  }

  function namesAsText(node) {
    if (ts.isStringLiteralLike(node)) keep(node.text, 'written as a string')
    if (ts.isForInStatement(node)) keepListed(node.expression)
    if (
      ts.isCallExpression(node) &&
      node.arguments[0] &&
      READS_NAMES.test(node.expression.getText())
    ) {
      keepListed(node.arguments[0])
    }
    if (ts.isElementAccessExpression(node)) {
      const keys = alternativesOf(typeOf(node.argumentExpression))
      const isText = ({ flags }) => flags & (ts.TypeFlags.StringLike | ts.TypeFlags.Any)
      if (keys.some(isText)) keepListed(node.expression)
    }
    if (ts.isObjectLiteralExpression(node)) {
      const expected = checker.getContextualType(node)
      const isDictionary = (type) => checker.getIndexInfosOfType(type).length > 0
      if (expected && alternativesOf(expected).some(isDictionary)) keepListed(node)
    }
  }

  /** Such as a property of `any`, a key of a dictionary, or an export read from its module. */
  function unknownProperties(node) {
    if (!namesProperty(node) || isMember(node.parent)) return
    const { parent, text } = node
    const owner = typeOf(ts.isBindingElement(parent) ? parent.parent : parent.expression)
    const declarations = alternativesOf(checker.getNonNullableType(owner)).flatMap(
      (type) => checker.getApparentType(type).getProperty(text)?.declarations ?? [],
    )
    if (!declarations.length || !declarations.every(isMember))
      keep(text, 'no member of a known type')
  }

  function otherSyntax(node) {
    const isField = ts.isParameterPropertyDeclaration(node, node.parent)
    if (isField || ts.isJsxAttribute(node) || ts.isEnumMember(node)) {
      keep(node.name.getText(), 'in syntax that the build does not rename')
    }
  }

  const rules = [
    plainData,
    claims,
    overloads,
    untypedArguments,
    namesAsText,
    unknownProperties,
    otherSyntax,
  ]
  for (const file of program.getSourceFiles()) {
    if (isOurs(file) && !file.isDeclarationFile)
      walk(file, (node) => rules.forEach((rule) => rule(node)))
  }
}

const isAmbient = (node) => !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient)
