import { readFileSync } from 'node:fs'

const page = readFileSync(new URL('../../docs/migrating.md', import.meta.url), 'utf8')

const cellsOf = (line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim())

/** The rows of every table in some Markdown, without their headings. */
const rowsOf = (markdown) =>
  markdown
    .split('\n\n')
    .filter((block) => block.startsWith('|'))
    .flatMap((table) => table.trim().split('\n').slice(2).map(cellsOf))

const [introduction, ...sections] = page.split(/^## /m)

/** Each library on the page, with its rows. */
export const libraries = sections.map((section) => [section.split('\n')[0], rowsOf(section)])

/** The value of a cell that is one piece of code, with the names in `scope`. */
export function evaluate(cell, scope) {
  const [, code] = /^`([^`]+)`$/.exec(cell) ?? []
  if (!code) throw new Error(`This cell should be one piece of code: ${cell}`)
  return new Function('scope', `with (scope) return ${code}`)(scope)
}

/** A library's exports, and the names that the page defines, built with those exports. */
export function scopeOf(exports) {
  const names = rowsOf(introduction).map(([name, code]) => [
    name.slice(1, -1),
    evaluate(code, exports),
  ])
  return { ...exports, ...Object.fromEntries(names) }
}
