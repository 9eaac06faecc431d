import { expect, it } from 'vitest'
import { exported, print, referenced } from './declarations.js'

const statements = [...exported.flatMap(({ statements }) => statements), ...referenced()]

it('is as the checked-in report says', async () => {
  const report = [
    'The public API. After a deliberate change, run: npm test -- test/api --update',
    ...exported.map(({ entry, name, statements }) =>
      [`// ${entry}: ${name}`, ...statements.map(print)].join('\n'),
    ),
    '// Not exported, but referred to above',
    ...referenced().map(print).sort(),
  ]
  await expect(`${report.join('\n\n')}\n`).toMatchFileSnapshot('report.txt')
})

it('has no `any` in a public type', () => {
  // `any` is also a name of ours, and Svelte's generator puts one in a field for its own tools.
  const texts = statements.map((statement) => print(statement).replace(/z_\$\$bindings.*/, ''))
  expect(texts.filter((text) => /\bany\b(?![<(:'"])/.test(text))).toEqual([])
})

it('has a doc comment with an example for each export', () => {
  const hasExample = (statement) => /@example|```/.test(statement.getFullText())
  const lacking = exported.filter(({ statements }) => !statements.some(hasExample))
  expect(lacking.map(({ name }) => name)).toEqual([])
})
