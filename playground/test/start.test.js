import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { expect, onTestFinished, test, vi } from 'vitest'
import { openDatabase } from '../server/store/database'
import { client } from './client'
import { scratchFiles } from './scratch'
import { serve } from './serve'

vi.setConfig({ testTimeout: 600_000 })
const newFile = scratchFiles()

async function start(args, mode) {
  const { url, stop } = await serve(args, mode)
  onTestFinished(stop)
  const send = (path, init) => fetch(url + path, init)
  return { url, stop, send, api: client(send) }
}

test('serves pages and API on one loopback port, and keeps what was written', async () => {
  const file = newFile()
  const first = await start(['--port', '0', '--db', file])
  expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
  const statuses = {
    '/': 200,
    '/react/': 200,
    '/svelte/drafts': 200,
    '/demos': 200,
    '/blog.db': 404,
    '/react/%': 400,
  }
  for (const [path, status] of Object.entries(statuses)) {
    expect([path, (await first.send(path)).status]).toEqual([path, status])
  }
  await first.api.logIn()
  const tooLarge = await first.api.post('/drafts', { title: 'Long', content: 'a'.repeat(5e6) })
  expect(tooLarge.status).toBe(413)
  await first.api.post('/articles', { title: 'Kept', content: 'Across a restart' })
  const articles = await first.api.get('/articles')
  expect(articles[0].title).toBe('Kept')
  await first.stop()

  const second = await start(['--port', new URL(first.url).port, '--db', file])
  expect(second.url).toBe(first.url)
  expect(await second.api.get('/articles')).toEqual(articles)
})

test('with --dev, serves the source of the pages but not that of the server', async () => {
  const { send } = await start(['--dev', '--port', '0', '--db', newFile()], 'development')
  const page = await send('/react/drafts', { headers: { accept: 'text/html' } })
  expect(await page.text()).toContain('/react/main.tsx')
  expect((await send('/server/store/samples.ts')).status).toBe(403)
})

test('says so when the port is in use', async () => {
  const other = createServer().listen(0, '127.0.0.1')
  onTestFinished(() => void other.close())
  await once(other, 'listening')
  const { port } = other.address()
  await expect(serve(['--port', `${port}`, '--db', newFile()])).rejects.toThrow(
    `Exit 1: Port ${port} is in use`,
  )
})

test.each([
  [['--port', 'http'], 'from 0 to 65535, not "http"'],
  [['--prot', '80'], /--prot.*Usage: npm start/s],
])('names what is wrong with %j', async (args, message) => {
  await expect(serve(args)).rejects.toThrow(message)
})

test('refuses a database of another schema version', async () => {
  const file = newFile()
  const db = await openDatabase(file)
  await db.execute('PRAGMA user_version = 9')
  db.close()
  await expect(openDatabase(file)).rejects.toThrow('its schema version is 9, and 1 is needed')
})

test('refuses a file that is no database, and leaves it as it was', async () => {
  const [file, notes] = [newFile(), 'My notes\n'.repeat(100)]
  writeFileSync(file, notes)
  await expect(openDatabase(file)).rejects.toThrow(/Cannot use .* not a database/)
  expect(readFileSync(file, 'utf8')).toBe(notes)
})
