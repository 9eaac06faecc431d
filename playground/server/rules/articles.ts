import { Err, Ok, type AsyncResult } from '@upshot/core'
import { Article } from '../../shared/domain'
import type { Author, Draft, Published, Teaser, Words } from '../../shared/domain'
import { ApiError } from '../../shared/errors'
import type { ArticleForm } from '../../shared/forms'
import { versionOf } from '../../shared/version'
import { articleById, articleBySlug, articlesMatching, putArticle } from '../store/articles'
import type { Db } from '../store/sql'
import { slugOf } from './slug'

export function teaserOf({ slug, title, content, publishedBy, publishedAt }: Published): Teaser {
  const opening = [...content.trim().split(/\n\s*\n/)[0]!]
  const excerpt = opening.slice(0, 240).join('') + (opening.length > 240 ? '…' : '')
  return { slug, title, excerpt, publishedBy, publishedAt }
}

export async function search(db: Db, query: string) {
  const articles = await articlesMatching(db, query)
  return Ok(articles.map(teaserOf))
}

/** Everyone can read a published article. A draft has no slug, so it cannot be found here. */
export async function read(db: Db, slug: string) {
  const article = await articleBySlug(db, slug)
  return article.okOr(ApiError.NotFound({ what: 'article' }))
}

/** An article as its author sees it: a draft, or published by now. */
export async function readById(db: Db, id: string) {
  const article = await articleById(db, id)
  return article.okOr(ApiError.NotFound({ what: 'draft' }))
}

const hasWords = (a: Words, b: Words) => a.title === b.title && a.content === b.content

/** Whether storing a form would undo a save that its author has not seen. */
const isConflict = async (stored: Draft, form: ArticleForm) =>
  !!form.replaces && !hasWords(stored, form) && form.replaces !== (await versionOf(stored))

/** Stores what `make` gives, and starts over whenever another request has got in between. */
async function store(
  db: Db,
  form: ArticleForm,
  make: (attempt: number) => Article,
): AsyncResult<ApiError, Article> {
  for (let attempt = 1; ; attempt++) {
    const article = make(attempt)
    const stored = (await articleById(db, form.id)).toNullable()
    if (stored?._state === 'Published') {
      // The same request again, after a reply that was lost, is a success and not a change.
      const isRepeat = article._state === 'Published' && hasWords(stored, form)
      return isRepeat ? Ok(stored) : Err(ApiError.NotDraft())
    }
    if (stored && (await isConflict(stored, form))) {
      return Err(ApiError.Conflict({ theirs: { title: stored.title, content: stored.content } }))
    }
    if (await putArticle(db, article, stored)) return Ok(article)
  }
}

/** Creates or changes a draft. What is published stays as it is. */
export function save(db: Db, form: ArticleForm) {
  const { id, title, content } = form
  return store(db, form, () => Article.Draft({ id, title, content, savedAt: new Date() }))
}

/** Publishes a draft with its final text, under the first free slug for its title. */
export function publish(db: Db, form: ArticleForm, publishedBy: Author) {
  const { id, title, content } = form
  return store(db, form, (n) => {
    const slug = slugOf(title) + (n > 1 ? `-${n}` : '')
    return Article.Published({ id, title, content, slug, publishedBy, publishedAt: new Date() })
  })
}
