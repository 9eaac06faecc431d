// What the blog caches, and how writes change it. React and Svelte use this file as it is.
import { createCache, Err, None, Ok, patch, resource, Some, type TaskContext } from '@upshot/core'
import { api } from './api'
import { Comment } from './domain'
import { ApiError, mayPass } from './errors'
import { CommentForm, validate, type ArticleForm, type LoginForm } from './forms'

export const cache = createCache()

/** A read is safe to repeat, so it gets two more tries. */
export const reading = { timeout: 10_000, retry: { times: 2, when: mayPass } }

/** A second submit joins the one under way, so a double click posts once. */
export const submitting = { timeout: 10_000, concurrency: 'single' } as const

export const session = resource('session', (_: void, { signal }) => api.session(signal), {
  ...reading,
  freshFor: Infinity,
})

export const search = resource('search', (q: string, { signal }) => api.search(q, signal), reading)

// A published article never changes.
export const article = resource(
  'article',
  (slug: string, { signal }) => api.article(slug, signal),
  { ...reading, freshFor: Infinity },
)

export const comments = resource(
  'comments',
  (slug: string, { signal }) => api.comments(slug, signal),
  reading,
)

const isLoggedIn = () => cache.peek(session()).flatten().isSome()

// At log-out, `clear` has the list ask again just before it unmounts. The server would refuse.
export const drafts = resource(
  'drafts',
  async (_: void, { signal }) => (isLoggedIn() ? api.drafts(signal) : Err(ApiError.NotLoggedIn())),
  reading,
)

/** Shows a valid comment at once, unless the server's list already has it. */
export const withComment = (slug: string, form: CommentForm) =>
  validate(CommentForm, form).mapOr([], () => [
    patch(comments(slug), (list) =>
      list.some(({ id }) => id === form.id) ? list : [...list, Comment.Sending(form)],
    ),
  ])

export async function removeComment(id: string, { signal }: TaskContext) {
  const result = await api.removeComment(id, signal)
  // Whoever removed it first, it is gone.
  return result.orElse((error) => (error._state === 'AlreadyRemoved' ? Ok() : Err(error)))
}

export const withoutComment = (slug: string, id: string) => [
  patch(comments(slug), (list) => list.filter((comment) => comment.id !== id)),
]

/** Saves a draft, or publishes it. */
export async function write(
  { form, publish }: { form: ArticleForm; publish: boolean },
  { signal }: TaskContext,
) {
  if (!publish) return api.save(form, signal)
  const result = await api.publish(form, signal)
  return result.inspect((published) => cache.set(article(published.slug), published))
}

export async function logIn(form: LoginForm, { signal }: TaskContext) {
  const result = await api.logIn(form, signal)
  return result.inspect((author) => cache.set(session(), Some(author)))
}

function forgetAuthor() {
  cache.clear()
  cache.set(session(), None())
}

// A log-out takes the drafts off the screen in every tab, not only in this one.
const logOuts = new BroadcastChannel('log-outs')
logOuts.onmessage = forgetAuthor
// A page that Back restores from memory may have slept through one.
addEventListener('pageshow', ({ persisted }) => persisted && cache.clear())

export async function logOut(_: void, { signal }: TaskContext) {
  const result = await api.logOut(signal)
  return result.inspect(() => {
    forgetAuthor()
    logOuts.postMessage(null)
  })
}
