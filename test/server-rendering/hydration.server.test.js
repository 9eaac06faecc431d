import { createCache, Err, Ok, resource } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { openPage } from './browser.js'
import { dataScript, renderers } from './server.js'

const fail = () => Promise.reject(new Error('password=hunter2'))

describe.each(renderers)('%s', (framework, render) => {
  /** The page as a server sends it, after loading with `task` if there is one. */
  async function serve(task, props) {
    const cache = createCache()
    const user = resource('user', task ?? fail)
    if (task) await cache.load(user(1))
    const html = render({ ...props, cache, user, task: fail })
    return `<main>${html}</main>${dataScript(cache)}`
  }

  /** Serves, opens and hydrates the page, and checks that hydrating kept the server's elements. */
  async function visit(task, props = { initial: 'own', freshFor: 60_000 }) {
    const page = openPage(await serve(task, props))
    const elements = () => [...page.window.document.querySelectorAll('main *')]
    const served = elements()
    page.receive()
    await page.start(framework, props)
    expect(elements().map((element) => served.indexOf(element))).toEqual([...served.keys()])
    expect(page.problems).toEqual([])
    return page
  }

  test.each([
    [Ok('Ada'), '<b>hello Ada</b>'],
    [Err('gone'), '<s>sorry: gone</s>'],
  ])('hydrates a fresh %s with no request, and can then reload', async (result, html) => {
    const page = await visit(() => result)
    expect(['shared', 'own', 'write'].map(page.html)).toEqual([html, '<b>hello own</b>', 'idle'])
    expect(page.asked()).toEqual([])
    await page.click()
    await page.answer(1, Ok('Bob'))
    expect(page.html('shared')).toBe('<b>hello Bob</b>')
  })

  test('refreshes stale data behind what the server rendered', async () => {
    const page = await visit(() => Ok('Ada'), { initial: 'own' })
    expect([page.html('shared'), page.asked()]).toEqual(['<b>hello Ada</b>', [1]])
    await page.answer(1, Ok('Bob'))
    expect(page.html('shared')).toBe('<b>hello Bob</b>')
  })

  test.each([
    ['did not load', undefined],
    ['failed to load', fail],
  ])('loads in the browser what the server %s', async (_, task) => {
    const page = await visit(task, {})
    expect(['shared', 'own'].map(page.html)).toEqual(Array(2).fill('<i>loading</i>'))
    expect(page.asked().sort()).toEqual([1, 'own'])
    await page.answer(1, Ok('Ada'))
    await page.answer('own', Err('gone'))
    expect(['shared', 'own'].map(page.html)).toEqual(['<b>hello Ada</b>', '<s>sorry: gone</s>'])
  })

  test('sends nothing of an Unexpected', async () => {
    expect(await serve(fail)).not.toMatch(/hunter2|Unexpected/)
  })

  test.each([
    '</script><script>window.injected = true</script>',
    '</SCRIPT ><img id="injected">',
    '<!--<script>',
    '\u2028 "quoted" \\u003c &amp; $& 🦊 名前',
  ])('keeps %j as text', async (text) => {
    const page = await visit(() => Ok(text))
    expect(page.find('shared').textContent).toBe(`hello ${text}`)
    expect([page.window.injected, page.asked()]).toEqual([undefined, []])
  })

  test.each([
    ['a value', () => Ok('Ada')],
    ['a failure', () => Err('gone')],
  ])('ends on a value that the cache got before hydrating, over %s', async (_, task) => {
    const props = { initial: 'own', freshFor: 60_000 }
    const page = openPage(await serve(task, props))
    page.receive()
    await page.set(1, 'Bob')
    await page.start(framework, props)
    expect([page.html('shared'), page.problems]).toEqual(['<b>hello Bob</b>', []])
  })
})
