import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { createApi } from '../server/api'
import { openDatabase } from '../server/store/database'
import { demoAccount } from '../shared/domain'
import { versionOf } from '../shared/version'
import { client } from './client'
import { scratchFiles } from './scratch'

const newFile = scratchFiles()
const thread = '/articles/three-states-are-enough/comments'
const hello = { name: 'Kit', content: 'Hello' }
let db, send, visitor, author

beforeAll(async () => {
  db = await openDatabase(newFile())
  send = createApi(db).request
  visitor = client(send)
  author = await client(send).logIn()
})
afterAll(() => db.close())

const refusal = (status, _state, message = '') => ({
  status,
  body: { _state, message: expect.stringContaining(message) },
})

describe('a visitor', () => {
  test('cannot read a draft, by list, id, address or search', async () => {
    const [{ id }] = await author.get('/drafts')
    for (const path of ['/drafts', `/drafts/${id}`]) {
      expect(await visitor.call('GET', path)).toMatchObject(refusal(401, 'NotLoggedIn'))
    }
    for (const path of [id, 'what-a-cache-should-forget', `${id}/comments`]) {
      expect(await visitor.call('GET', `/articles/${path}`)).toMatchObject(refusal(404, 'NotFound'))
    }
    expect(await visitor.get('/articles?q=should+forget')).toEqual([])
  })

  test('cannot write, publish, remove a comment or comment on a draft', async () => {
    const everything = () => Promise.all(['/drafts', '/articles', thread].map(author.get))
    const before = await everything()
    const [[{ id }], , [comment]] = before
    const form = { id, title: 'Mine', content: 'Now' }
    const refused = refusal(401, 'NotLoggedIn')

    expect(await visitor.post('/drafts', form)).toMatchObject(refused)
    expect(await visitor.post('/articles', form)).toMatchObject(refused)
    expect(await visitor.call('DELETE', `/comments/${comment.id}`)).toMatchObject(refused)
    expect(await visitor.post(thread, { ...hello, id: comment.id })).toMatchObject(
      refusal(409, 'IdTaken'),
    )
    expect(await visitor.post(`/articles/${id}/comments`, hello)).toMatchObject(
      refusal(404, 'NotFound'),
    )
    expect(await everything()).toEqual(before)
  })

  test('adds a comment once, however often it is sent', async () => {
    const form = { ...hello, id: crypto.randomUUID() }
    const replies = await Promise.all([visitor.post(thread, form), visitor.post(thread, form)])
    expect(replies.map(({ status }) => status)).toEqual([204, 204])
    expect((await visitor.get(thread)).filter(({ id }) => id === form.id)).toMatchObject([form])
  })
})

describe('a session', () => {
  test('lives in an HttpOnly, SameSite cookie, and the database holds no secret', async () => {
    const { headers } = await visitor.call('POST', '/session', { ...demoAccount, handle: 'Ａda ' })
    const cookie = headers.get('set-cookie')
    expect(cookie).toMatch(/HttpOnly.*SameSite=Strict/)
    const stored = JSON.stringify((await db.execute('SELECT * FROM authors, sessions')).rows)
    expect(stored).toContain(demoAccount.handle)
    expect(stored).not.toContain(demoAccount.password)
    expect(stored).not.toContain(/=([^;]+)/.exec(cookie)[1])
  })

  test.each([{ password: 'wrong' }, { handle: 'nobody' }])('is refused for %j', async (change) => {
    const reply = await visitor.call('POST', '/session', { ...demoAccount, ...change })
    expect(reply).toMatchObject(refusal(401, 'WrongLogin'))
    expect(reply.headers.has('set-cookie')).toBe(false)
  })

  test('must be that of the owner whom a write names', async () => {
    const { headers } = await visitor.call('POST', '/session', demoAccount)
    const asAda = headers.get('set-cookie').split(';')[0]
    const comment = async (cookie, owner) => {
      const headers = { cookie, 'content-type': 'application/json', 'blog-owner': owner }
      const form = { id: crypto.randomUUID(), name: 'Owner', content: owner }
      return (await visitor.call('POST', thread, form, { headers })).status
    }
    expect([await comment('', '%40ada'), await comment(asAda, 'guest')]).toEqual([403, 403])
    expect([await comment(asAda, '%40ada'), await comment('', 'guest')]).toEqual([204, 204])
    expect((await visitor.get(thread)).filter(({ name }) => name === 'Owner')).toHaveLength(2)
  })

  test('ends at log-out, even if the cookie is kept', async () => {
    const leaver = await client(send).logIn()
    await leaver.call('DELETE', '/session')
    expect(await leaver.call('GET', '/drafts')).toMatchObject(refusal(401, 'NotLoggedIn'))
  })
})

describe('an author', () => {
  test('edits a draft until it is published, and never after', async () => {
    const form = { id: crypto.randomUUID(), title: 'Stages', content: 'One' }
    await author.post('/drafts', form)
    await author.post('/drafts', { ...form, content: 'Two' })
    expect(await author.get(`/drafts/${form.id}`)).toMatchObject({
      _state: 'Draft',
      content: 'Two',
    })

    const first = await author.post('/articles', form)
    expect((await author.post('/articles', form)).body).toEqual(first.body)
    for (const path of ['/drafts', '/articles']) {
      expect(await author.post(path, { ...form, content: 'Three' })).toMatchObject(
        refusal(409, 'NotDraft'),
      )
    }
    expect(await visitor.get('/articles/stages')).toMatchObject({ ...form, _state: 'Published' })
  })

  test.each(['/drafts', '/articles'])(
    'cannot undo a save that they have not seen, by %s',
    async (path) => {
      const first = { id: crypto.randomUUID(), title: 'Contested', content: 'First' }
      await author.post('/drafts', first)
      const replaces = await versionOf(first)
      const [mine, theirs] = ['Mine', 'Theirs'].map((content) => ({ ...first, content, replaces }))

      // The second is a repeat, as after a lost reply.
      expect((await author.post('/drafts', theirs)).status).toBe(200)
      expect((await author.post('/drafts', theirs)).status).toBe(200)
      expect(await author.post(path, mine)).toMatchObject({
        status: 409,
        body: { _state: 'Conflict', theirs: { title: 'Contested', content: 'Theirs' } },
      })
      const knowing = await author.post(path, { ...mine, replaces: await versionOf(theirs) })
      expect(knowing.body.content).toBe('Mine')
    },
  )

  test('has one of several saves at once stored, and the others refused', async () => {
    const first = { id: crypto.randomUUID(), title: 'Raced', content: 'First' }
    await author.post('/drafts', first)
    const replaces = await versionOf(first)
    const save = (content) => author.post('/drafts', { ...first, content, replaces })
    const replies = await Promise.all([...'abcdefgh'].map(save))
    const stored = await author.get(`/drafts/${first.id}`)
    expect(replies.filter(({ status }) => status === 200)).toMatchObject([{ body: stored }])
  })

  test('removes a comment, once', async () => {
    const id = crypto.randomUUID()
    await visitor.post(thread, { ...hello, id })
    expect((await author.call('DELETE', `/comments/${id}`)).status).toBe(204)
    expect((await visitor.get(thread)).map(({ id }) => id)).not.toContain(id)
    expect(await author.call('DELETE', `/comments/${id}`)).toMatchObject(
      refusal(409, 'AlreadyRemoved'),
    )
  })

  test.each([
    `<i>"It's"</i> 100% & more`,
    '🎉🎉',
    ' 日本語の題 ',
    'مرحبا بالعالم',
    'a/b?c#d',
    '007',
  ])('gets an address for each article titled %j, and the text back as typed', async (title) => {
    const forms = [1, 2, 3].map((n) => ({ title, content: `\ufeff ${title}\r\n\n\t${n} ` }))
    const replies = await Promise.all(forms.map((form) => author.post('/articles', form)))
    const read = ({ body }) => visitor.get(`/articles/${encodeURIComponent(body.slug)}`)
    expect(await Promise.all(replies.map(read))).toMatchObject(forms)
  })
})

test.each([
  ['ÉCOLE  δρόμος', 1],
  ['ecole ΔΡΟΜΟΣ', 1],
  ['“l’école”', 1],
  ['école _', 0],
  ['école %', 0],
])('a search for %j finds %i', async (q, found) => {
  const id = '00000000-0000-4000-8000-000000000000'
  await author.post('/articles', { id, title: `"L'école"`, content: 'Ο δρόμος' })
  expect(await visitor.get(`/articles?${new URLSearchParams({ q })}`)).toHaveLength(found)
})

describe('bad input gets a 4xx that names the cause', () => {
  test.each([
    ['JSON that is cut short', { body: '{"name":' }, 400, 'not JSON'],
    ['no body', { body: '' }, 400, 'not JSON'],
    ['a list', { body: '[]' }, 400, 'must be an object'],
    ['Latin-1', { body: Buffer.from('{"name":"é"}', 'latin1') }, 400, 'not UTF-8'],
    ['another type', { headers: { 'content-type': 'text/plain' } }, 400, 'application/json'],
    ['a body over the limit', { body: ' '.repeat(256_001) }, 413, '256 kB'],
  ])('%s', async (_, init, status, cause) => {
    const reply = await visitor.call('POST', thread, hello, init)
    expect(reply).toMatchObject(refusal(status, expect.any(String), cause))
  })

  test.each([
    ['name', undefined, 'is missing'],
    ['name', 7, 'must be text'],
    ['name', ' \u00a0\u200b', 'cannot be empty'],
    ['name', '🎉'.repeat(61), '60 characters at most'],
    ['content', 'a\0b', 'not text'],
    ['content', 'a\ud83c', 'not text'],
    ['id', '1', 'UUID'],
    ['author', true, 'no field "author"'],
  ])('%s: %j', async (field, value, cause) => {
    const { status, body } = await visitor.post(thread, { ...hello, [field]: value })
    expect([status, body.fields]).toEqual([422, { [field]: expect.stringContaining(cause) }])
  })
})
