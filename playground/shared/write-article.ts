// A save or a publish is stored in this browser first, and sent when it can be.
import { patch } from '@upshot/core'
import { durable } from '@upshot/offline'
import * as v from 'valibot'
import { api, type Sender } from './api'
import { article, cache, draft, drafts, Manuscript, writings } from './data'
import { Article } from './domain'
import { mayPass } from './errors'

const words = { title: v.string(), content: v.string() }

/** What the editor holds. */
export const Edit = v.object({
  id: v.string(),
  ...words,
  /** The words that these replace. A new draft has none. */
  base: v.optional(v.object(words)),
  /** The ids of the queued writes that these words grew from. */
  follows: v.array(v.string()),
})
export type Edit = v.InferOutput<typeof Edit>

export interface Writing extends Edit {
  publish: boolean
}

export async function sendArticle(writing: Writing, sender: Sender) {
  const { id, title, content, base } = writing
  if (!writing.publish) return api.save({ id, title, content }, base, sender)
  return (await api.publish({ id, title, content }, base, sender)).inspect((published) => {
    cache.set(draft(id), published)
    cache.set(article(published.slug), published)
  })
}

export const writeArticle = durable('writeArticle', sendArticle, {
  optimistic: ({ id, title, content, publish }) => [
    patch(Manuscript(id), (old) => ({ ...old, title, content })),
    // An entity changes its copies. Whether a list has one is up to that list.
    patch(drafts(), (list) =>
      publish || list.some((draft) => draft.id === id)
        ? list
        : [Article.Draft({ id, title, content, savedAt: new Date() }), ...list],
    ),
  ],
  invalidates: () => [writings],
  again: mayPass,
  timeout: 10_000,
})
