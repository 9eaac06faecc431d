// Whose data this browser holds. A log-in or a log-out hands the cache to another owner.
import { observe, Result, type TaskContext } from '@upshot/core'
import { createOutbox, persist, syncTabs, type Queued } from '@upshot/offline'
import { atom } from 'nanostores'
import { api } from './api'
import { article, cache, comments, draft, drafts, search, session, submitting } from './data'
import type { Author } from './domain'
import type { LoginForm } from './forms'
import { addComment } from './post-comment'
import { writeArticle } from './write-article'

export type QueuedWrite = Queued<typeof addComment | typeof writeArticle>

const key = 'upshot-owner'

const ownerOf = (author: Author | null) => (author ? `@${author.handle}` : 'guest')

/** A page that opens offline cannot ask the server. Storage may be switched off. */
const remembered = () => Result.from(() => localStorage.getItem(key)).unwrapOr(null) ?? 'guest'

function open(owner: string) {
  Result.from(() => localStorage.setItem(key, owner))
  persist(cache, {
    owner,
    resources: [session, article, comments, search, draft, drafts],
    version: 1,
  })
  return {
    owner,
    outbox: createOutbox(cache, { owner, writes: [addComment, writeArticle] }),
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

function become(author: Author | null) {
  // An author who logs in again, after a session has run out, keeps what is in their other tabs.
  if (!author || ownerOf(author) !== current.get().owner) cache.clear()
  cache.set(session(), author)
}

export const logIn = (form: LoginForm, { signal }: TaskContext) => api.logIn(form, signal)

export const logInOptions = { ...submitting, onDone: (author: Author) => become(author) }

export const logOut = (_: void, { signal }: TaskContext) => api.logOut(signal)

export const logOutOptions = { ...submitting, onDone: () => become(null) }
