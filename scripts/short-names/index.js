// Chooses short names for the properties that only our own code can see.
import { findKeptNames } from './kept-names.js'
import { isMember, namesProperty, walk } from './properties.js'
import { publicNames } from './public-names.js'

/**
 * Gives `short`, a map from each name that is safe to change to its new name, and `kept`, a map from
 * each other property name to a reason for leaving it.
 *
 * - `programs` hold the source of the packages.
 * - `api` is a program of their declarations, and `entryFiles` are those that users import.
 * - `otherCode` is the text of code that the compiler does not write, such as Svelte components.
 * - `isOurs` tells our files from those of dependencies.
 */
export function chooseShortNames({ programs, api, entryFiles, otherCode = '', isOurs }) {
  // Making a checker also links each node to its parent, which the rules need.
  for (const program of programs) program.getTypeChecker()
  const files = [...new Set(programs.flatMap((program) => program.getSourceFiles()))]
  const uses = countUses(files.filter((file) => isOurs(file) && !file.isDeclarationFile))
  const kept = new Map()
  const keep = (name, reason) => {
    if (uses.has(name) && !kept.has(name)) kept.set(name, reason)
  }

  for (const name of publicNames(api, entryFiles, isOurs)) keep(name, 'in a public type')
  for (const name of otherCode.match(/[\w$]+/g) ?? []) keep(name, 'in a component')
  for (const program of programs) findKeptNames(program, isOurs, keep)
  for (const file of files.filter((file) => !isOurs(file))) {
    walk(file, (node) => {
      if (isMember(node) && node.name)
        keep(node.name.text, 'in the API of the platform or a dependency')
    })
  }

  const unused = unusedNames(uses)
  const short = [...uses.keys()]
    .filter((name) => !kept.has(name) && name.length > 2)
    .sort((a, b) => uses.get(b) - uses.get(a) || (a < b ? -1 : 1))
    .map((name) => [name, unused.next().value])
  return { short: new Map(short), kept }
}

function countUses(files) {
  const uses = new Map()
  for (const file of files) {
    walk(file, (node) => {
      if (namesProperty(node)) uses.set(node.text, (uses.get(node.text) ?? 0) + 1)
    })
  }
  return uses
}

/** `A` to `Z`, then `Aa` and so on. The capital keeps them apart from a user's fields, such as `x`. */
function* unusedNames(taken) {
  const names = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']
  for (const name of names) {
    if (!taken.has(name)) yield name
    for (const letter of 'abcdefghijklmnopqrstuvwxyz') names.push(name + letter)
  }
}
