import { describe, expect, test } from 'vitest'
import { listen } from './listen'
import { scratchFiles } from './scratch'

const newFile = scratchFiles()

/** Every page, from the first. `between` runs after each. */
async function walk(api, query = {}, between) {
  const pages = []
  for (let cursor; cursor !== null; cursor = pages.at(-1).next) {
    pages.push(
      await api.get(`/feed?${new URLSearchParams({ ...query, ...(cursor && { cursor }) })}`),
    )
    expect(pages.length).toBeLessThan(100)
    await between?.()
  }
  return pages
}
const itemsOf = (pages) => pages.flatMap(({ items }) => items)

describe('the feed', () => {
  test('is the list of articles, ten to a page', async () => {
    const { api } = await listen(newFile())
    const pages = await walk(api)
    expect(pages.map(({ items, total }) => [items.length, total])).toEqual(
      [10, 10, 10, 10, 5].map((length) => [length, 45]),
    )
    expect(itemsOf(pages)).toEqual(await api.get('/articles'))
  })

  test('ends on a full page, with no empty one after it', async () => {
    const { api } = await listen(newFile())
    expect((await walk(api, { limit: 15 })).map(({ items }) => items.length)).toEqual([15, 15, 15])
  })

  test.each(['SÉRVER', 'request  page', 'should forget', '%'])('searches for %j', async (q) => {
    const { api } = await listen(newFile())
    const [pages, found] = [
      await walk(api, { q, limit: 2 }),
      await api.get(`/articles?${new URLSearchParams({ q })}`),
    ]
    expect(found.length > 2).toBe(/^(SÉ|req)/.test(q))
    expect([itemsOf(pages), pages[0].total]).toEqual([found, found.length])
  })

  test('neither repeats nor skips a row while articles come and go', async () => {
    const { api, db } = await listen(newFile())
    await api.logIn()
    const before = await api.get('/articles')
    let page = 0
    const pages = await walk(api, {}, async () => {
      await api.post('/articles', { title: 'New', content: 'Words' })
      await api.post('/articles', { title: 'Newer', content: 'Words' })
      // The very article that the cursor names.
      const slug = before[++page * 10 - 1]?.slug ?? ''
      await db.execute({ sql: 'DELETE FROM articles WHERE slug = ?', args: [slug] })
    })
    expect(itemsOf(pages)).toEqual(before)
  })

  test('pages through articles of one moment, whatever their titles', async () => {
    const { api, db } = await listen(newFile())
    await api.logIn()
    for (const title of ['日本語', '日本語', '1.5', '🎉', 'a&b']) {
      await api.post('/articles', { title, content: 'Words' })
    }
    await db.execute('UPDATE articles SET saved_at = 1000')
    const slugs = (items) => items.map(({ slug }) => slug).sort()
    expect(slugs(itemsOf(await walk(api, { limit: 1 })))).toEqual(slugs(await api.get('/articles')))
  })

  test.each([
    ['cursor', 'page-2', 'the "next" of a page'],
    ['cursor', '', 'the "next" of a page'],
    ['cursor', `${'9'.repeat(20)}.a`, 'the "next" of a page'],
    ['limit', '0', 'from 1 to 50'],
    ['limit', '51', 'from 1 to 50'],
    ['limit', '2.5', 'from 1 to 50'],
    ['limit', 'all', 'from 1 to 50'],
    ['q', 'a'.repeat(101), '100 characters'],
  ])('refuses the %s %j', async (field, value, cause) => {
    const { api } = await listen(newFile())
    const { status, body } = await api.call('GET', `/feed?${field}=${value}`)
    expect([status, body.fields]).toEqual([422, { [field]: expect.stringContaining(cause) }])
  })

  test('seeks by an index, which an older database gets with all its rows kept', async () => {
    const file = newFile()
    const older = await listen(file)
    await older.db.execute('DROP INDEX articles_by_date')
    const before = await older.api.get('/articles')
    older.stop()

    const { api, db, statements } = await listen(file)
    expect(itemsOf(await walk(api))).toEqual(before)
    const { sql, args } = statements.findLast(({ sql }) => sql.includes('LIMIT'))
    const { rows } = await db.execute({ sql: `EXPLAIN QUERY PLAN ${sql}`, args })
    const plan = rows.map(({ detail }) => detail).join('\n')
    expect(plan).toMatch(/SEARCH articles USING INDEX articles_by_date/)
    expect(plan).not.toContain('B-TREE')
  })
})
