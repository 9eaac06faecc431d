import { PassThrough } from 'node:stream'
import { createCache, Err, Ok, resource } from '@upshot/core'
import { createElement } from 'react'
import { renderToPipeableStream } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { Page } from './app/Page.jsx'
import { openPage } from './browser.js'
import { dataScript } from './server.js'

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 })

vi.setConfig({ testTimeout: 60_000 })

/** Starts to stream the page. Each part that it gives ends with the cache as it is by then. */
async function stream(props, cache = createCache()) {
  const [requests, errors] = [[], []]
  const task = (input) => new Promise((resolve) => requests.push({ input, resolve }))
  const user = resource('user', task)
  const response = new PassThrough({ encoding: 'utf8', highWaterMark: 2 ** 20 })
  const page = createElement(Page, { ...props, cache, user, task })
  const { pipe } = renderToPipeableStream(page, {
    onShellReady: () => pipe(response),
    onError: (error) => void errors.push(error),
  })
  const nextPart = () => eventually(() => response.read() ?? expect.fail('Nothing was sent.'))
  return {
    errors,
    shell: `<main>${await nextPart()}</main>`,
    asked: () => requests.map(({ input }) => input),
    async answer(input, result) {
      requests.find((request) => request.input === input).resolve(result)
      return (await nextPart()) + dataScript(cache)
    },
  }
}

test('streams each boundary as its answer comes, and hydrates with no request', async () => {
  const props = { suspended: [1, 2], initial: 'own', freshFor: 60_000 }
  const server = await stream(props)
  const page = openPage(server.shell, { streaming: true })
  const both = () => ['user-1', 'user-2'].map(page.html)
  await page.start('React', props)
  expect(both()).toEqual(['fallback', 'fallback'])

  page.append(await server.answer(2, Err('gone')))
  page.receive()
  await eventually(() => expect(both()).toEqual(['fallback', '<s>sorry: gone</s>']))
  page.append(await server.answer(1, Ok('Ada')))
  page.receive()
  await eventually(() => expect(both()).toEqual(['<b>hello Ada</b>', '<s>sorry: gone</s>']))

  await page.set(1, 'Bob')
  await eventually(() => expect(both()[0]).toBe('<b>hello Bob</b>'))
  expect([server.asked(), page.asked()]).toEqual([[1, 2], []])
  expect([server.errors, page.problems]).toEqual([[], []])
})

test('hydrates a whole streamed page, and refreshes what is stale behind it', async () => {
  const props = { suspended: [1], initial: 'own' }
  const server = await stream(props)
  const page = openPage(server.shell + (await server.answer(1, Ok('Ada'))))
  await eventually(() => expect(page.html('user-1')).toBe('<b>hello Ada</b>'))
  const served = page.find('user-1')
  page.receive()
  await page.start('React', props)
  await page.answer(1, Ok('Bob'))
  expect(served.textContent).toBe('hello Bob')
  expect([page.asked(), page.problems]).toEqual([[1], []])
})

test('hydrates a shell that was sent Pending, though its data came before the script', async () => {
  const props = { suspended: [1], late: true, initial: 'own', freshFor: 60_000 }
  const server = await stream(props)
  const page = openPage(server.shell + (await server.answer(1, Ok('Ada'))))
  await eventually(() => expect(page.html('user-1')).toBe('<b>hello Ada</b>'))
  expect(page.html('shared')).toBe('<i>loading</i>')
  page.receive()
  await page.start('React', props)
  expect(['shared', 'late'].map(page.html)).toEqual(Array(2).fill('<b>hello Ada</b>'))
  expect([page.asked(), page.problems]).toEqual([[], []])
})

test('hydrates a late boundary whose data the shell has since loaded for itself', async () => {
  const props = { suspended: [1], late: true, initial: 'own', freshFor: 60_000 }
  const server = await stream(props)
  const page = openPage(server.shell, { streaming: true })
  const rest = await server.answer(1, Ok('Ada'))
  await page.start('React', props)
  await page.answer(1, Ok('Bob'))
  page.append(rest)
  page.receive()
  await eventually(() => expect(page.html('user-1')).toBe('<b>hello Bob</b>'))
  expect([page.html('late'), page.problems]).toEqual(['<b>hello Bob</b>', []])
})

test('leaves what threw on the server to the browser, and tells only the server why', async () => {
  const props = { suspended: [1], initial: 'own' }
  const server = await stream(props)
  const secret = new Error('password=hunter2')
  const html = server.shell + (await server.answer(1, Promise.reject(secret)))
  expect(html).not.toContain('hunter2')
  expect([server.asked(), server.errors[0].cause.cause]).toEqual([[1], secret])

  const page = openPage(html)
  page.receive()
  await page.start('React', props)
  await page.answer(1, Ok('Ada'))
  expect([page.html('user-1'), page.asked()]).toEqual(['<b>hello Ada</b>', [1]])
})

test('says that a suspending reader needs a provider', async () => {
  const server = await stream({ suspended: [1] }, null)
  expect(server.errors.map(String)).toEqual([expect.stringContaining('<CacheProvider>')])
  expect(server.asked()).toEqual([])
})
