import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { root } from '../../scripts/run.js'
import { svelteCheck } from '../svelte-check.js'
import { blocks, pages } from './pages.js'

const inLanguage = (...languages) => blocks.filter(({ language }) => languages.includes(language))

describe('the code blocks', () => {
  // Inside the checkout, so that imports find the built packages. svelte-check skips dot folders.
  const folder = join(import.meta.dirname, 'extracted')
  const code = inLanguage('ts', 'tsx', 'svelte')
  const mistakes = ['ts', 'tsx', 'svelte'].map((language, line) => {
    const source = `import { Ok } from '@upshot/core'\nOk(1).mpa()`
    const content = language === 'svelte' ? `<script lang="ts">${source}</script>` : source
    return { page: 'mistake', line, language, content }
  })
  const nameOf = ({ page, line, language, file }) =>
    file ?? `${page.replaceAll(/\W/g, '-')}-${line}.${language}`
  let problems

  beforeAll(async () => {
    rmSync(folder, { recursive: true, force: true })
    mkdirSync(folder)
    cpSync(join(import.meta.dirname, 'app'), folder, { recursive: true })
    for (const block of [...code, ...mistakes]) {
      writeFileSync(join(folder, nameOf(block)), block.content)
    }
    const compilerOptions = {
      module: 'esnext',
      moduleResolution: 'bundler',
      moduleDetection: 'force',
    }
    const config = { extends: '../../../tsconfig.base.json', compilerOptions }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))

    problems = await svelteCheck(folder)
  })
  afterAll(() => rmSync(folder, { recursive: true, force: true }))

  const problemsOf = (block) =>
    problems
      .filter(({ filename }) => filename === nameOf(block))
      .map(({ start, message }) => `line ${block.line + start.line + 1}: ${message}`)

  it.each(code)('$page:$line type-checks', (block) => {
    expect(problemsOf(block)).toEqual([])
  })

  it.each(mistakes)('would not pass with a mistake in $language', (block) => {
    expect(problemsOf(block)).toEqual([expect.stringContaining("'mpa' does not exist")])
  })

  it.each(inLanguage('json'))('$page:$line is JSON', ({ content }) => {
    expect(JSON.parse(content)).toBeTypeOf('object')
  })

  it('are all in a language that is checked, or are no code', () => {
    const known = ['ts', 'tsx', 'svelte', 'json', 'sh', 'text', 'mermaid']
    expect(blocks.filter(({ language }) => !known.includes(language))).toEqual([])
  })
})

const slugOf = (heading) =>
  heading
    .toLowerCase()
    .replaceAll(/[^\w -]/g, '')
    .replaceAll(' ', '-')

const anchorsOf = ({ tokens }) =>
  tokens.flatMap(({ type }, i) => (type === 'heading_open' ? slugOf(tokens[i + 1].content) : []))

it.each(pages)('$path links only to what exists', ({ path, tokens }) => {
  const links = tokens
    .flatMap(({ children }) => children ?? [])
    .map((token) => token.attrGet('href') ?? token.attrGet('src'))
    .filter((link) => link && !/^https?:/.test(link))
  const broken = links.filter((link) => {
    const [file, anchor] = link.split('#')
    const target = join(root, file ? join(dirname(path), file) : path)
    const page = pages.find((page) => join(root, page.path) === target)
    return !existsSync(target) || (anchor && !anchorsOf(page).includes(anchor))
  })
  expect(broken).toEqual([])
})
