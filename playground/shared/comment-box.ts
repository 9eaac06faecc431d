import { action } from '@upshot/core'
import * as v from 'valibot'
import { api } from './api'
import { CommentForm, validate, withNewId } from './forms'
import { outbox } from './owner'
import { addComment } from './post-comment'
import { keptInTab } from './typed'

const Typed = v.object({ id: v.string(), name: v.string(), content: v.string() })

export const typedComments = keptInTab('upshot-typed-comments', Typed)

/** The form under an article. The slash keeps a slug such as "constructor" a key like any other. */
export const formOf = (slug: string, typed = typedComments.get()) =>
  typed[`/${slug}`] ?? withNewId({ name: '', content: '' })

export function editComment(slug: string, change: Partial<CommentForm>) {
  typedComments.setKey(`/${slug}`, withNewId({ ...formOf(slug), ...change }))
}

/** Queues the comment that is typed. If this browser can store nothing, it is posted directly. */
export const postComment = action(
  'postComment',
  (slug: string, { signal }) =>
    validate(CommentForm, formOf(slug)).flatMapAsync(async ({ id, name, content }) => {
      const queued = await outbox.send(addComment({ slug, name, content }))
      const sent = queued.isOk()
        ? queued
        : await api.comment(slug, { id, name, content }, { signal })
      if (sent.isOk()) editComment(slug, { content: '' })
      return sent
    }),
  // A second click joins the call under way, so it posts once.
  { concurrency: 'single', scope: (slug) => slug },
)
