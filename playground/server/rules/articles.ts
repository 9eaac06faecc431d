import { Err, Ok, type AsyncResult } from '@upshot/core'
import { Article, isDraft, type Author, type Published, type Teaser } from '../../shared/domain'
import { ApiError } from '../../shared/errors'
import type { ArticleForm } from '../../shared/forms'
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

export async function readDraft(db: Db, id: string) {
  const article = await articleById(db, id)
  return article
    .okOr(ApiError.NotFound({ what: 'draft' }))
    .filterType(isDraft, () => ApiError.NotDraft())
}

/** Creates or changes a draft. What is published stays as it is. */
export async function save(db: Db, form: ArticleForm) {
  const draft = Article.Draft({ ...form, savedAt: new Date() })
  return (await putArticle(db, draft)) ? Ok(draft) : Err(ApiError.NotDraft())
}

/** Publishes a draft with its final text, under the first free slug for its title. */
export async function publish(
  db: Db,
  form: ArticleForm,
  publishedBy: Author,
): AsyncResult<ApiError, Published> {
  for (let n = 1; ; n++) {
    const slug = slugOf(form.title) + (n > 1 ? `-${n}` : '')
    const article = Article.Published({ ...form, slug, publishedBy, publishedAt: new Date() })
    if (await putArticle(db, article)) return Ok(article)

    const stored = await articleById(db, form.id)
    // The same request again, after a reply that was lost, is a success and not a change.
    if (stored.isSome() && stored.val._state === 'Published') {
      return Ok(stored.val).filter(
        ({ title, content }) => title === form.title && content === form.content,
        () => ApiError.NotDraft(),
      )
    }
  }
}
