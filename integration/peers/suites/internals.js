// A Vite plugin for the few tests that reach inside the packages. It lets them run, as written, on
// the installed packages, whose internal property names are short.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const here = (...path) => join(import.meta.dirname, ...path)
const { short } = JSON.parse(readFileSync(here('short-names.json'), 'utf8'))

const SOURCE_FILE = /\/packages\/(\w+)\/src\/(?!fixtures)([\w./-]+)/

/** Gives every object a `$name`, which is its short-named property if it has one, or else `name`. */
const defineEitherName = `
  for (const [name, short] of ${JSON.stringify(Object.entries(short))}) {
    const keyIn = (object) => (short in Object(object) ? short : name);
    Object.defineProperty(Object.prototype, '$' + name, {
      configurable: true,
      get() { return this[keyIn(this)] },
      set(value) { this[keyIn(this)] = value },
    })
  }`.replaceAll('\n', '')

/** Each place in a syntax tree that reads or assigns a property. */
function* propertiesIn(node) {
  if (node.type === 'MemberExpression' && !node.computed) yield { key: node.property }
  if (node.type === 'ObjectPattern')
    yield* node.properties.filter(({ key, computed }) => key && !computed)
  for (const child of Object.values(node).flat()) if (child?.type) yield* propertiesIn(child)
}

export const internals = [
  {
    name: 'installed-file-for-source-file',
    enforce: 'pre',
    resolveId(path) {
      const [, name, file] = SOURCE_FILE.exec(path) ?? []
      const installed = name && here('node_modules/@upshot', name, 'dist', file)
      return installed && existsSync(installed) ? installed : null
    },
  },
  {
    name: 'short-name-for-long-name',
    enforce: 'post',
    transform(code, id) {
      const reachesInside =
        /@upshot\/core\/internal|\.definition\b/.test(code) || SOURCE_FILE.test(code)
      if (!reachesInside || id.includes('/node_modules/')) return null
      const lastFirst = [...propertiesIn(this.parse(code))]
        .filter(({ key }) => key.type === 'Identifier' && Object.hasOwn(short, key.name))
        .sort((a, b) => b.key.start - a.key.start)
      for (const { key, shorthand } of lastFirst) {
        const prefix = shorthand ? `$${key.name}: ` : '$'
        code = code.slice(0, key.start) + prefix + code.slice(key.start)
      }
      // No line moves, so failures still point at the right one.
      return { code: `${defineEitherName};${code}`, map: null }
    },
  },
]
