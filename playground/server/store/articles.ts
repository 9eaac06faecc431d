import type { Row } from '@libsql/client/sqlite3'
import { Article, type Draft, type Published } from '../../shared/domain'
import { all, changes, first, type Db } from './sql'

const select = `SELECT articles.*, name FROM articles LEFT JOIN authors ON handle = published_by`

/** Drops case and accents in any script, which LIKE cannot, and the curl that phones give quotes. */
const fold = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .toUpperCase()

const writing = (row: Row) => ({
  id: String(row.id),
  title: String(row.title),
  content: String(row.content),
})

const toDraft = (row: Row) =>
  Article.Draft({ ...writing(row), savedAt: new Date(Number(row.saved_at)) })

const toPublished = (row: Row) =>
  Article.Published({
    ...writing(row),
    slug: String(row.slug),
    publishedBy: { handle: String(row.published_by), name: String(row.name) },
    publishedAt: new Date(Number(row.saved_at)),
  })

export async function articleById(db: Db, id: string) {
  const row = await first(db, `${select} WHERE id = ?`, [id])
  return row.map((row): Article => (row.slug === null ? toDraft(row) : toPublished(row)))
}

export async function articleBySlug(db: Db, slug: string) {
  const row = await first(db, `${select} WHERE slug = ?`, [slug])
  return row.map(toPublished)
}

export async function allDrafts(db: Db): Promise<Draft[]> {
  const rows = await all(db, `${select} WHERE slug IS NULL ORDER BY saved_at DESC`)
  return rows.map(toDraft)
}

/** Where an article stands in the list. Neither part changes once it is published. */
export type Place = Pick<Published, 'publishedAt' | 'slug'>

const matching = `slug IS NOT NULL
  AND NOT EXISTS (SELECT 1 FROM json_each(:words) WHERE instr(search_text, value) = 0)`

const wordsOf = (query: string) => JSON.stringify(fold(query).match(/\S+/g) ?? [])

/** The published articles that have every word of `query`, newest first. */
export async function articlesMatching(db: Db, query: string): Promise<Published[]> {
  const sql = `${select} WHERE ${matching} ORDER BY saved_at DESC, articles.rowid`
  return (await all(db, sql, { words: wordsOf(query) })).map(toPublished)
}

/** Up to `limit` of the same, from just past a place. The slug orders those of one moment. */
export async function articlesAfter(
  db: Db,
  query: string,
  after: Place | undefined,
  limit: number,
) {
  const rows = await all(
    db,
    `${select} WHERE ${matching} AND (saved_at, slug) < (:at, :slug)
     ORDER BY saved_at DESC, slug DESC LIMIT :limit`,
    {
      words: wordsOf(query),
      at: after?.publishedAt ?? Number.MAX_SAFE_INTEGER,
      slug: after?.slug ?? '',
      limit,
    },
  )
  return rows.map(toPublished)
}

export async function countMatching(db: Db, query: string): Promise<number> {
  const sql = `SELECT count(*) AS total FROM articles WHERE ${matching}`
  const [row] = await all(db, sql, { words: wordsOf(query) })
  return Number(row?.total)
}

/**
 * Stores an article in place of the draft `old`, if any. Gives false if its slug is taken, or if
 * something other than `old` is stored under its id.
 */
export function putArticle(db: Db, article: Article, old?: Draft | null): Promise<boolean> {
  const { id, title, content } = article
  const [at, slug, by] =
    article._state === 'Draft'
      ? [article.savedAt, null, null]
      : [article.publishedAt, article.slug, article.publishedBy.handle]
  const [oldTitle, oldContent] = old ? [old.title, old.content] : [null, null]
  return changes(
    db,
    `INSERT INTO articles
       SELECT :id, :title, :content, :search, :at, :slug, :by
       WHERE NOT EXISTS (SELECT 1 FROM articles WHERE slug = :slug)
     ON CONFLICT (id) DO UPDATE
       SET (title, content, search_text, saved_at, slug, published_by) =
         (:title, :content, :search, :at, :slug, :by)
       WHERE slug IS NULL AND (title, content) = (:oldTitle, :oldContent)`,
    {
      id,
      title,
      content,
      search: fold(`${title}\n${content}`),
      at,
      slug,
      by,
      oldTitle,
      oldContent,
    },
  )
}
