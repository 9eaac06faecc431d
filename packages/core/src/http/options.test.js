import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

test('an option may be undefined under exactOptionalPropertyTypes', { timeout: 120_000 }, () => {
  const file = fileURLToPath(new URL('fixtures/exact-options.ts', import.meta.url))
  const program = ts.createProgram([file], {
    strict: true,
    exactOptionalPropertyTypes: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
  })
  const source = program.getSourceFile(file)
  const lineOf = ({ start }) =>
    source.text.split('\n')[source.getLineAndCharacterOfPosition(start).line]
  expect(program.getSemanticDiagnostics(source).map(lineOf)).toEqual([
    expect.stringContaining('const strict'),
  ])
})
