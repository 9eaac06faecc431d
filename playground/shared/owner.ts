// Whose data this browser holds. A log-in or a log-out hands the cache to another owner.
import { None, observe, Result, Some, type Maybe, type TaskContext } from '@upshot/core'
import { createOutbox, persist, syncTabs } from '@upshot/offline'
import { atom } from 'nanostores'
import { api } from './api'
import { article, cache, comments, drafts, search, session, submitting } from './data'
import type { Author } from './domain'
import { CommentForm, validate, type LoginForm } from './forms'
import { addComment } from './post-comment'

const key = 'upshot-owner'

const ownerOf = (author: Maybe<Author>) => author.mapOr('guest', ({ handle }) => `@${handle}`)

/** A page that opens offline cannot ask the server. Storage may be switched off. */
const remembered = () => Result.from(() => localStorage.getItem(key)).unwrapOr(null) ?? 'guest'

function open(owner: string) {
  Result.from(() => localStorage.setItem(key, owner))
  persist(cache, { owner, resources: [article, comments, search, drafts], version: 1 })
  return {
    owner,
    outbox: createOutbox(cache, { owner, writes: [addComment] }),
    stopSyncing: syncTabs(cache, { owner }),
  }
}

/** The owner of the moment, with their outbox. */
export const current = atom(open(remembered()))

let clears = 0

// `clear` has erased the values and closed the outbox, whichever tab it came from.
observe(async ({ _state, source }) => {
  if (_state !== 'Cleared' || source.cache !== cache) return
  current.get().stopSyncing()
  const turn = ++clears
  const author = await cache.load(session())
  if (turn === clears) current.set(open(author.map(ownerOf).unwrapOr(remembered())))
})

// A page that Back restores from memory may have slept through one.
addEventListener('pageshow', ({ persisted }) => {
  if (persisted && remembered() !== current.get().owner) cache.clear()
})

function become(author: Maybe<Author>) {
  // An author who logs in again, after a session has run out, keeps what is in their other tabs.
  if (author.isNone() || ownerOf(author) !== current.get().owner) cache.clear()
  cache.set(session(), author)
}

export const logIn = (form: LoginForm, { signal }: TaskContext) => api.logIn(form, signal)

export const logInOptions = { ...submitting, onDone: (author: Author) => become(Some(author)) }

export const logOut = (_: void, { signal }: TaskContext) => api.logOut(signal)

export const logOutOptions = { ...submitting, onDone: () => become(None()) }

/** Queues a valid comment. If this browser can store nothing, it is posted directly. */
export const postComment = (slug: string, form: CommentForm, signal: AbortSignal) =>
  validate(CommentForm, form).flatMapAsync(async ({ name, content }) => {
    const sent = await current.get().outbox.send(addComment({ slug, name, content }))
    return sent.isOk() ? sent : api.comment(slug, form, signal)
  })
