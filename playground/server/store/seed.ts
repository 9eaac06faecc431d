import { randomUUID } from 'node:crypto'
import { Article, Comment, demoAccount } from '../../shared/domain'
import { hashPassword } from '../passwords'
import { slugOf } from '../rules/slug'
import { archive } from './archive'
import { putArticle } from './articles'
import { addAuthor } from './authors'
import { addComment } from './comments'
import { sampleArticles, sampleDraft } from './samples'
import type { Db } from './sql'

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000)

/** Fills a new database with the demo account and the samples. */
export async function seed(db: Db) {
  const publishedBy = { handle: demoAccount.handle, name: 'Ada Quill' }
  await addAuthor(db, publishedBy, await hashPassword(demoAccount.password))
  await putArticle(db, Article.Draft({ ...sampleDraft, id: randomUUID(), savedAt: daysAgo(1) }))

  const older = archive.map(([title, content]) => ({ title, content, comments: [] }))
  for (const [index, { title, content, comments }] of [...sampleArticles, ...older].entries()) {
    const [id, slug, age] = [randomUUID(), slugOf(title), 3 + index * 6]
    const publishedAt = daysAgo(age)
    await putArticle(db, Article.Published({ id, title, content, slug, publishedBy, publishedAt }))
    for (const [n, comment] of comments.entries()) {
      const publishedAt = daysAgo(age - 0.3 * (n + 1))
      await addComment(db, id, Comment.Published({ ...comment, id: randomUUID(), publishedAt }))
    }
  }
}
