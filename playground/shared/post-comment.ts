// A comment is stored in this browser first, and posted when it can be.
import { patch, type Loading } from '@upshot/core'
import { durable, type Queued } from '@upshot/offline'
import { api } from './api'
import { comments } from './data'
import { Comment, type ShownComment } from './domain'
import { mayPass } from './errors'
import type { writeArticle } from './write-article'

interface Remark {
  slug: string
  name: string
  content: string
}

// The write's id becomes the comment's, so the server stores a repeat once.
export const addComment = durable(
  'addComment',
  ({ slug, ...words }: Remark, context) => api.comment(slug, { id: context.id, ...words }, context),
  {
    optimistic: ({ slug, ...words }, id) => [
      // After a lost reply, the server's list has it already.
      patch(comments(slug), (list) =>
        list.some((comment) => comment.id === id)
          ? list
          : [...list, Comment.Sending({ id, ...words })],
      ),
    ],
    again: mayPass,
    timeout: 10_000,
  },
)

export type QueuedComment = Queued<typeof addComment>

export const commentsIn = (queue: Queued<typeof addComment | typeof writeArticle>[]) =>
  queue.filter((write) => write.name === 'addComment')

/** The queued comments that an article's list lacks: it has not loaded, or they were refused. */
export const unlisted = (
  slug: string,
  queue: QueuedComment[],
  list: Loading<unknown, ShownComment[]>,
) =>
  queue.filter(
    ({ _state, input }) => input.slug === slug && (_state === 'Refused' || !list.isDone()),
  )

export const isWaiting = (id: string, queue: QueuedComment[]) =>
  queue.some((write) => write.id === id && write._state === 'Waiting')
