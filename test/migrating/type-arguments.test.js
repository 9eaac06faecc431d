import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const path = (file) => fileURLToPath(new URL(file, import.meta.url))

test('with methodTypeArguments, methods take them and still infer', { timeout: 120_000 }, () => {
  const files = [
    fileURLToPath(new URL('./type-arguments.ts', import.meta.url)),
    path('shulk.test-d.ts'),
    path('../../packages/core/src/values/maybe/maybe.test-d.ts'),
    path('../../packages/core/src/values/loading/loading.test-d.ts'),
  ]
  const { options } = ts.getParsedCommandLineOfConfigFile(path('../../tsconfig.json'), {}, ts.sys)
  const program = ts.createProgram(files, options)
  const problems = files.flatMap((file) =>
    program.getSemanticDiagnostics(program.getSourceFile(file)),
  )
  expect(ts.formatDiagnostics(problems, ts.createCompilerHost(options))).toBe('')
})
