import ts from 'typescript'

/** A syntax node, and all those under it. */
export function nodesOf(root) {
  const nodes = [root]
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child))
  return nodes
}
