// What the blog caches. React and Svelte use this file as it is.
import { createCache, entity, group, isState, match, observe } from '@upshot/core'
import { liveResource, pagedResource, resource, type PageContext } from '@upshot/core'
import type { ServerEvent } from '@upshot/core/http'
import { api } from './api'
import type { CommentNews, ShownComment, Words } from './domain'
import { mayPass } from './errors'

export const cache = createCache({
  defaults: {
    timeout: 10_000,
    // A read is safe to repeat, so it gets two more tries.
    retry: { times: 2, when: mayPass },
    // What is on screen outlasts an outage, and catches up after it.
    keepOnFailure: true,
    refreshOnReconnect: 'stale',
  },
  actions: { timeout: 10_000 },
})

/** The queries that a save or a publish can change. */
export const writings = group('writings')

/** An article's words, of which the list of drafts and the editor each hold a copy. */
export const Manuscript = entity('manuscript', ({ id }: Words & { id: string }) => id)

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
  { key: (teaser) => teaser.slug, groups: [writings], public: true },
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
    public: true,
  },
)

export const drafts = resource('drafts', (_: void, { signal }) => api.drafts(signal), {
  groups: [writings],
  holds: (list) => [Manuscript.in(list)],
})

export const draft = resource('draft', (id: string, { signal }) => api.draft(id, signal), {
  groups: [writings],
  holds: (draft) => [Manuscript.in(draft)],
})
