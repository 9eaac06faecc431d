// What the blog caches, and how writes change it. React and Svelte use this file as it is.
import {
  createCache,
  Err,
  isState,
  liveResource,
  match,
  observe,
  Ok,
  pagedResource,
  patch,
  resource,
} from '@upshot/core'
import type { PageContext, TaskContext } from '@upshot/core'
import type { ServerEvent } from '@upshot/core/http'
import { api } from './api'
import type { CommentNews, ShownComment } from './domain'
import { mayPass } from './errors'

/** A read is safe to repeat, so it gets two more tries. */
const reading = { timeout: 10_000, retry: { times: 2, when: mayPass } }

/** A second submit joins the one under way, so a double click posts once. */
export const submitting = { timeout: 10_000, concurrency: 'single' } as const

export const cache = createCache({
  // What is on screen outlasts an outage, and catches up after it.
  defaults: { ...reading, keepOnFailure: true, refreshOnReconnect: 'stale' },
})

export const session = resource('session', (_: void, { signal }) => api.session(signal), {
  freshFor: Infinity,
})

// A 401 means that the session has ended behind the page's back.
observe((event) => {
  const error = event._state === 'Ended' && event.outcome.isErr() && event.outcome.val
  if (isState(error) && error._state === 'NotLoggedIn') cache.invalidate(session())
})

export const search = pagedResource(
  'search',
  (q: string, { cursor, signal }: PageContext<string>) => api.search(q, cursor, signal),
  { key: (teaser) => teaser.slug, public: true },
)

// A published article never changes.
export const article = resource(
  'article',
  (slug: string, { signal }) => api.article(slug, signal),
  { freshFor: Infinity, public: true },
)

const withNews = (list: ShownComment[], { data }: ServerEvent<CommentNews>): ShownComment[] =>
  match(data).case({
    All: ({ comments }) => comments,
    Added: ({ comment }) => [...list, comment],
    Removed: ({ id }) => list.filter((comment) => comment.id !== id),
  })

export const comments = liveResource(
  'comments',
  (slug: string, { signal }) => api.commentNews(slug, signal),
  {
    from: [] as ShownComment[],
    fold: withNews,
    reconnect: { times: Infinity, when: mayPass },
    // The server's heartbeat comes every 10 seconds.
    timeout: 25_000,
    // A browser has only six connections to a server, for all its tabs.
    pauseWhenHidden: true,
  },
)

export const drafts = resource('drafts', (_: void, { signal }) => api.drafts(signal))

export const draft = resource('draft', (id: string, { signal }) => api.draft(id, signal))

export async function removeComment(id: string, { signal }: TaskContext) {
  const result = await api.removeComment(id, signal)
  // Whoever removed it first, it is gone.
  return result.orElse((error) => (error._state === 'AlreadyRemoved' ? Ok() : Err(error)))
}

export const withoutComment = (slug: string, id: string) => [
  patch(comments(slug), (list) => list.filter((comment) => comment.id !== id)),
]
