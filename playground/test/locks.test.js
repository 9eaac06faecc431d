import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createApi } from '../server/api'
import { openDatabase } from '../server/store/database'
import { client } from './client'
import { scratchFiles } from './scratch'

const newFile = scratchFiles()
const thread = '/articles/three-states-are-enough/comments'

const locker = `
  import { createClient } from '@libsql/client/sqlite3'
  import { pathToFileURL } from 'node:url'
  const [file, sql] = process.argv.slice(1)
  const transaction = await createClient({ url: pathToFileURL(file).href }).transaction('deferred')
  await transaction.executeMultiple(sql)
  console.log('locked')
  process.stdin.resume().on('end', () => transaction.close())`

/** Runs `work` while another process is in the middle of `sql`. Fails if that cannot start. */
async function whileLocked(file, sql, work) {
  const child = spawn(process.execPath, ['--input-type=module', '-e', locker, file, sql], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const closed = once(child, 'close')
  try {
    expect(String(await Promise.race([once(child.stdout, 'data'), closed]))).toContain('locked')
    return await work()
  } finally {
    child.stdin.end()
    await closed
  }
}

async function startServer(file, lockWait = 10) {
  const db = await openDatabase(file, { lockWait })
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => (log.mockRestore(), db.close()))
  return { db, send: createApi(db).request, stop: () => db.close() }
}

const locks = [
  ['is writing', 'UPDATE authors SET name = name'],
  ['is reading, as a backup does', 'SELECT * FROM authors'],
  ['shuts readers out too', 'COMMIT; BEGIN EXCLUSIVE'],
]

test.each(locks)('after another process %s, what is acknowledged is stored', async (_, sql) => {
  const file = newFile()
  let server = await startServer(file)
  const caller = () => client((...request) => server.send(...request))
  const [author, leaver] = [await caller().logIn(), await caller().logIn()]
  const [unwanted] = await author.get(thread)
  const comment = (content) => author.post(thread, { name: 'Kit', content })

  const refused = await whileLocked(file, sql, () => comment('Refused'))
  expect(refused.status).toBe(503)

  const replies = [
    await comment('Kept'),
    await author.call('DELETE', `/comments/${unwanted.id}`),
    await author.post('/drafts', { title: 'A kept draft', content: 'Text' }),
    await author.post('/articles', { title: 'A kept article', content: 'Text' }),
    await leaver.call('DELETE', '/session'),
  ]
  expect(replies.map(({ status }) => status)).toEqual([204, 204, 200, 200, 204])
  const newcomer = await caller().logIn()

  server.stop()
  server = await startServer(file)
  const comments = (await newcomer.get(thread)).map(({ content }) => content)
  expect(comments).toContain('Kept')
  expect(comments).not.toContain('Refused')
  expect(comments).not.toContain(unwanted.content)
  expect(await newcomer.get('/drafts')).toContainEqual(
    expect.objectContaining({ title: 'A kept draft' }),
  )
  expect(await newcomer.get('/articles/a-kept-article')).toMatchObject({ content: 'Text' })
  expect(await leaver.get('/session')).toBe(null)
})

test.each(locks)('after another process %s, the server holds no lock', async (_, sql) => {
  const file = newFile()
  const visitor = client((await startServer(file)).send)
  const post = () => visitor.post(thread, { name: 'Kit', content: 'Hello' })

  const refused = await whileLocked(file, sql, () => Promise.all([post(), post(), post()]))
  const accepted = await Promise.all([post(), post(), post()])
  expect([...refused, ...accepted].map(({ status }) => status)).toEqual([
    503, 503, 503, 204, 204, 204,
  ])
  await whileLocked(file, 'COMMIT; BEGIN EXCLUSIVE', () => {})
})

test.each(locks)(
  'while another process %s, a write waits and others are served',
  async (_, sql) => {
    const file = newFile()
    const { db, send } = await startServer(file, 60_000)
    const visitor = client(send)
    const shutsReadersOut = sql.includes('EXCLUSIVE')
    let waiting

    await whileLocked(file, sql, async () => {
      waiting = db.execute("UPDATE authors SET name = 'Ada Patient'")
      const first = await Promise.race([waiting, setTimeout(50, 'the timer')])
      expect(first).toBe('the timer')
      const other = await visitor.call('GET', shutsReadersOut ? '/demo/dice' : thread)
      expect(other.status).toBe(200)
    })

    await waiting
    const { publishedBy } = await visitor.get('/articles/three-states-are-enough')
    expect(publishedBy.name).toBe('Ada Patient')
  },
)
