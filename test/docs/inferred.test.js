// What the compiler infers in the code blocks. That they compile is the job of docs.test.js.
import { join } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { entries, programOf } from '../program.js'
import { falseClaims, withClaims } from './claims.js'
import { blocks } from './pages.js'
import { vagueTypes } from './vague.js'

const folder = join(import.meta.dirname, 'app')
const code = blocks.filter(({ language }) => ['ts', 'tsx', 'svelte'].includes(language))

const sample = (name, body, ...problems) => ({
  page: name,
  line: 0,
  language: 'ts',
  content: `import { Ok } from '@upshot/core'\nimport { api } from './api'\n${body}`,
  problems,
})
const samples = [
  sample('a true claim', `const user = () => api.user('a')\n// AsyncResult<NotFound, User>: so`),
  sample('a wrong value', `const one = Ok(1) // Result<never, string>`, 'comment is wrong'),
  sample('an error too many', `const one = Ok(1) // Result<NotFound, number>`, 'comment is wrong'),
  sample('an error too few', `api.user('a') // AsyncResult<never, User>`, 'comment is wrong'),
  sample('a misspelt claim', `const one = Ok(1) // Result<never, Nubmer>`, 'no known type'),
  sample('an unknown', `const load = () => new Promise(() => {}).then(Ok)`, 'infers unknown'),
  sample('an any', `function read() { return { user: Ok(JSON.parse('')) } }`, 'infers any'),
  sample(
    'an unknown that is claimed',
    `const it = Ok(Object() as unknown) // Result<never, unknown>`,
  ),
  {
    ...sample('a component', '', 'infers any'),
    language: 'svelte',
    content: `<script lang="ts">const it = JSON.parse('')</script>`,
  },
]

/** A component's scripts, on the lines where they stand. */
const scriptsOf = (component) =>
  component.replace(/(^|<\/script>)[^]*?(<script(?:"[^"]*"|[^>"])*>|$)/g, (markup) =>
    markup.replace(/[^\n]/g, ''),
  )

const sourceOf = ({ language, content }) => (language === 'svelte' ? scriptsOf(content) : content)

const nameOf = ({ page, line, language, file }) =>
  language !== 'svelte' && file
    ? file
    : `${page.replaceAll(/\W/g, '-')}-${line}.${language === 'tsx' ? 'tsx' : 'ts'}`

// A claim may name any type of ours or of the app, whether or not its block imports it.
const scope = {
  'scope.ts': `import 'svelte'\n${[...entries, './api'].map((path) => `export * from '${path}'`).join('\n')}`,
}
const options = { moduleDetection: ts.ModuleDetectionKind.Force }

function namesInScope() {
  const { checker, files } = programOf(folder, scope, options)
  const module = checker.getSymbolAtLocation(files.at(-1))
  return new Set(checker.getExportsOfModule(module).map(({ name }) => name))
}

const names = namesInScope()
const sources = [...code, ...samples].map((block) => [
  nameOf(block),
  withClaims(sourceOf(block), { path: './scope', names }),
])
const { program, checker } = programOf(
  folder,
  { ...scope, ...Object.fromEntries(sources) },
  options,
)

function problemsOf(block) {
  const file = program.getSourceFile(join(folder, nameOf(block)))
  return [...falseClaims(checker, file), ...vagueTypes(checker, file)].map(({ node, message }) => {
    const { line } = file.getLineAndCharacterOfPosition(node.getStart())
    return `line ${block.line + line + 1}: ${message}`
  })
}

it.each(code)('$page:$line infers what it says, and nothing vague', (block) => {
  expect(problemsOf(block)).toEqual([])
})

it.each(samples)('judges $page rightly', (block) => {
  expect(problemsOf(block)).toEqual(block.problems.map((words) => expect.stringContaining(words)))
})
