// A comment that starts with a generic type, such as `// Result<'gone', number>`, claims that type
// for the declaration before it: for the first name that it binds, or what that function returns.
import ts from 'typescript'
import { nodesOf } from './nodes.js'

/** The type that a comment starts with, without the words after it. */
function typeIn(comment) {
  const text = /^\/\/\s*((?:\w+ \| )*[A-Z]\w*<.*)/.exec(comment)?.[1]
  if (!text) return undefined
  const file = ts.createSourceFile('claim.ts', `type Claim = ${text}`, ts.ScriptTarget.Latest)
  return file.statements[0].type.getText(file)
}

/**
 * The source, with each claim as a type alias that the compiler can read. The alias takes the place
 * of its comment, so lines keep their numbers. `scope` is a module that has the names it may lack.
 */
export function withClaims(source, scope) {
  const file = ts.createSourceFile('block.tsx', source, ts.ScriptTarget.Latest, true)
  const nodes = nodesOf(file)
  const own = new Set(
    nodes
      .filter((node) => node.parent?.name === node && declaresType(node.parent))
      .map(({ text }) => text),
  )
  const qualified = (name) =>
    own.has(name) || !scope.names.has(name) ? name : `import('${scope.path}').${name}`
  return source.replace(/(?<=^|\s)\/\/.*/gm, (comment, at) => {
    const type = typeIn(comment)
    if (!type) return comment
    return `;type Claim$${at} = ${type.replace(/'[^']*'|\b[A-Z]\w*/g, qualified)}`
  })
}

const declaresType = (node) =>
  ts.isImportSpecifier(node) ||
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isClassDeclaration(node)

const firstName = ({ name }) =>
  ts.isIdentifier(name) ? name : firstName(name.elements.find(ts.isBindingElement))

function subjectOf(claim) {
  const { statements } = claim.parent
  const before = statements
    .slice(0, statements.indexOf(claim))
    .findLast((it) => !ts.isEmptyStatement(it))
  if (ts.isVariableStatement(before)) return firstName(before.declarationList.declarations[0])
  return ts.isExpressionStatement(before) ? before.expression : (before.name ?? before)
}

/** Each claim in a file that `withClaims` wrote, if the compiler infers something else. */
export function falseClaims(checker, file) {
  const same = (a, b) =>
    !((a.flags | b.flags) & ts.TypeFlags.Any) &&
    checker.isTypeAssignableTo(a, b) &&
    checker.isTypeAssignableTo(b, a)
  return nodesOf(file)
    .filter((node) => ts.isTypeAliasDeclaration(node) && node.name.text.startsWith('Claim$'))
    .flatMap((claim) => {
      const strange = nodesOf(claim.type).find(
        (node) =>
          ts.isTypeReferenceNode(node) && checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any,
      )
      if (strange)
        return { node: claim, message: `the comment names no known type: ${strange.getText()}` }
      const claimed = checker.getTypeAtLocation(claim.type)
      const type = checker.getTypeAtLocation(subjectOf(claim))
      const meant = [type, ...type.getCallSignatures().map((call) => call.getReturnType())]
      if (meant.some((it) => same(it, claimed))) return []
      return { node: claim, message: `the comment is wrong: this is ${checker.typeToString(type)}` }
    })
}
