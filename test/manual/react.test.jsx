// Runs the named blocks of docs/react.md. The docs test compiles them.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { mount } from '../../packages/react/src/fixtures/kit.jsx'
import { sandbox } from '../conformance/support/sandbox.js'
import { settle } from '../conformance/support/time.js'

const folder = join(import.meta.dirname, 'extracted', 'react')
/** Stands in for the app that the blocks import. */
const app = `
  import { fakeResource } from '../../../conformance/support/api.js'
  export const [article, api] = fakeResource()`
const exported = {}

beforeAll(async () => {
  const page = readFileSync(join(import.meta.dirname, '../../docs/react.md'), 'utf8')
  const blocks = [...page.matchAll(/^```tsx\n(\/\/ (\S+\.tsx)\n.*?)^```/gms)]
  mkdirSync(folder, { recursive: true })
  for (const [, code, name] of [[undefined, app, 'api.js'], ...blocks]) {
    writeFileSync(join(folder, name), code)
    Object.assign(exported, await import(/* @vite-ignore */ join(folder, name)))
  }
}, 120_000)
afterAll(() => rmSync(folder, { recursive: true, force: true }))

sandbox()

test('the error boundary asks again at each reset', async () => {
  const { Headline, api } = exported
  const page = await mount(<Headline slug="a" />)
  for (let failures = 0; failures < 2; failures++) {
    await api.last.err('down')
    expect(page.text).toBe('Try again')
    await page.click()
    expect(page.text).toBe('Loading…')
  }
  await api.last.ok({ title: 'Hello' })
  expect([page.text, api.inputs]).toEqual(['Hello', ['a', 'a', 'a']])
})

test('a transition leaves the page up, for a new input and for a reload', async () => {
  const { Browser, api } = exported
  const page = await mount(<Browser first="a" next="b" />)
  const shown = () => [page.text, page.container.querySelector('section').ariaBusy]
  await api.last.ok({ title: 'One' })
  await settle(() => page.container.querySelector('button:last-child').click())
  expect(shown()).toEqual(['OneNext', 'true'])
  await api.last.err('down')
  await page.click()
  expect(shown()).toEqual(['Try againNext', 'true'])
  await api.last.ok({ title: 'Two' })
  expect(shown()).toEqual(['TwoNext', 'false'])
})
