import { union, type InferUnion } from '@upshot/core'

export interface Author {
  handle: string
  name: string
}

/** The name under which a browser keeps someone's data and their queued writes. */
export const ownerOf = (author: Author | null) => (author ? `@${author.handle}` : 'guest')

/** What an author types. */
export interface Words {
  title: string
  content: string
}

/** A draft has no address, byline or date to misuse: it gets them by being published. */
export const Article = union<{
  Draft: { id: string; title: string; content: string; savedAt: Date }
  Published: {
    id: string
    title: string
    content: string
    slug: string
    publishedBy: Author
    publishedAt: Date
  }
}>()
export type Article = InferUnion<typeof Article>['any']
export type Draft = InferUnion<typeof Article>['Draft']
export type Published = InferUnion<typeof Article>['Published']

/** What a list shows of a published article. */
export interface Teaser extends Pick<Published, 'slug' | 'title' | 'publishedBy' | 'publishedAt'> {
  excerpt: string
}

interface Remark {
  id: string
  name: string
  content: string
}

/** `Sending` exists only in the browser, and `Removed` only on the server. */
export const Comment = union<{
  Sending: Remark
  Published: Remark & { publishedAt: Date }
  Removed: Remark & { publishedAt: Date; removedBy: string; removedAt: Date }
}>()
type Comments = InferUnion<typeof Comment>
export type ShownComment = Comments['Sending' | 'Published']
export type StoredComment = Comments['Published' | 'Removed']

/** What the live stream of an article's comments says. */
export const CommentNews = union<{
  All: { comments: Comments['Published'][] }
  Added: { comment: Comments['Published'] }
  Removed: { id: string }
}>()
export type CommentNews = InferUnion<typeof CommentNews>['any']

/** The account that the log-in page offers. */
export const demoAccount = { handle: 'ada', password: 'pending-failed-done' }
