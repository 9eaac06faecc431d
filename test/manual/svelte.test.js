// Runs the components and the class in docs/svelte.md, as they are written there.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fireEvent, render, screen } from '@testing-library/svelte/pure'
import { getCache } from '@upshot/svelte'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { observe, sandbox, settle } from '../../packages/svelte/src/fixtures/kit.svelte.js'
import { article, articles, lists, renames } from './svelte-api.js'

sandbox()

const folder = join(import.meta.dirname, '.cache')
const manual = readFileSync(join(import.meta.dirname, '../../docs/svelte.md'), 'utf8')
mkdirSync(folder, { recursive: true })
afterAll(() => rmSync(folder, { recursive: true }))
writeFileSync(join(folder, 'api.js'), `export * from '../svelte-api.js'`)
for (const [, code, file] of manual.matchAll(/```\w+\n((?:\/\/|<!--) (\S+)[^]*?)```/g)) {
  writeFileSync(join(folder, file), code)
}

const load = (file) => import(/* @vite-ignore */ join(folder, file))
const { default: Story } = await load('Story.svelte')
const { default: EditArticle } = await load('EditArticle.svelte')
const { Search } = await load('search.svelte.ts')

beforeEach(() => {
  getCache().clear()
  for (const { calls } of [articles, lists, renames]) calls.length = 0
})

const [first, second] = ['first', 'second'].map((slug) => ({ slug, title: `The ${slug}` }))

test('an eager store loads beside the one that it is read under', async () => {
  await settle(() => render(Story, { slug: 'first' }))
  expect([articles.inputs, lists.inputs]).toEqual([['first'], ['first']])
  await lists.last.ok([second])
  await articles.last.ok(first)
  expect(document.body.textContent).toMatch(/The first\s*The second/)
})

test("a class's store follows its state, and stops with its last reader", async () => {
  const search = new Search()
  const { seen, stop } = observe(() => search.titles.join())
  await settle()
  await lists.last.ok([first, second])
  await settle(() => (search.text = 'sec'))
  await lists.last.ok([second])
  await settle(() => (search.text = 'third'))
  await settle(stop)
  expect([...new Set(seen)]).toEqual(['', 'The first,The second', 'The second'])
  expect([lists.inputs, lists.last.signal.aborted]).toEqual([['', 'sec', 'third'], true])
})

async function edit() {
  let page
  await settle(() => (page = render(EditArticle, { slug: 'first' })))
  await articles.last.ok({ ...first })
  const field = () => screen.getByLabelText('Title')
  await settle(() => fireEvent.input(field(), { target: { value: 'Typed' } }))
  return { page, field }
}

test('a draft changes the cache only when it is saved, and outlives a refresh', async () => {
  const { field } = await edit()
  const cache = getCache()
  expect(cache.peek(article('first')).val).toEqual(first)
  for (const end of ['ok', 'err']) {
    await settle(() => cache.invalidate(article))
    await articles.last[end]({ ...first, likes: 1 })
  }
  expect(field().value).toBe('Typed')

  await settle(() => screen.getByText('Save').click())
  await renames.last.ok(renames.last.input)
  expect(cache.peek(article('first')).val.title).toBe('Typed')
})

test("the next article does not get the last one's draft, even if it is in the cache", async () => {
  const { page, field } = await edit()
  getCache().set(article('second'), second)
  await settle(() => page.rerender({ slug: 'second' }))
  expect(field().value).toBe('The second')
})
