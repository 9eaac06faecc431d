// The same program for each side. Every block has types of its own, or the compiler would answer
// all but the first from its caches.

const dialects = {
  Upshot: {
    imports: `import { Err as err, Ok as ok, match, type Result } from '@upshot/core'`,
    result: (value, error) => `Result<${error}, ${value}>`,
    flatMap: 'flatMap',
    match: (branches) => `match(shape).case({ ${branches.map(([tag, f]) => `${tag}: ${f}`)} })`,
  },
  'neverthrow + ts-pattern': {
    imports: `import { err, ok, type Result } from 'neverthrow'\nimport { match } from 'ts-pattern'`,
    result: (value, error) => `Result<${value}, ${error}>`,
    flatMap: 'andThen',
    match: (branches) =>
      `match(shape)${branches.map(([tag, f]) => `.with({ _state: '${tag}' }, ${f})`).join('')}.exhaustive()`,
  },
}

const branchesOf = (n) => [
  [`Circle${n}`, '({ radius }) => 3 * radius * radius'],
  [`Square${n}`, '({ side }) => side * side'],
  [`Label${n}`, '({ text }) => text.length'],
]

const block = ({ result, flatMap, match }, n) => `
type Shape${n} =
  | { _state: 'Circle${n}'; radius: number }
  | { _state: 'Square${n}'; side: number }
  | { _state: 'Label${n}'; text: string }
export const area${n} = (shape: Shape${n}): number => ${match(branchesOf(n))}

interface User${n} { id${n}: number; name: string }
interface Order${n} { total${n}: number }
declare function user${n}(id: number): ${result(`User${n}`, `'no user ${n}'`)}
declare function order${n}(name: string): ${result(`Order${n}`, `'no order ${n}'`)}
export const total${n} = (id: number): ${result('string', `'no user ${n}' | 'no order ${n}' | 'empty'`)} =>
  user${n}(id)
    .map((user) => user.name)
    .${flatMap}((name) => order${n}(name))
    .${flatMap}((order) => (order.total${n} > 0 ? ok(order.total${n}) : err('empty' as const)))
    .map((total) => total.toFixed(2))
`

/** Mistakes that each side must refuse, so that neither is fast by checking nothing. */
const mistakes = ({ result, flatMap, match }) => `
// @ts-expect-error
export const missingBranch = (shape: Shape0) => ${match(branchesOf(0).slice(1))}
// @ts-expect-error
export const missingError: ${result('Order0', `'no user 0'`)} = user0(1).${flatMap}((user) => order0(user.name))
`

export const programs = (blocks) =>
  Object.entries(dialects).map(([name, dialect]) => [
    name,
    [
      dialect.imports,
      ...Array.from({ length: blocks }, (_, n) => block(dialect, n)),
      mistakes(dialect),
    ].join('\n'),
  ])
