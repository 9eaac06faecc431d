// A draft's newest words are in one of three places: typed in this tab, in the outbox, or on the server.
import { action, match, Ok } from '@upshot/core'
import type { Queued } from '@upshot/offline'
import { atom } from 'nanostores'
import { cache, writings } from './data'
import type { Article } from './domain'
import { wasNot } from './errors'
import { ArticleForm, validate, type Submission } from './forms'
import { outbox } from './owner'
import type { addComment } from './post-comment'
import { page, paths, redirect } from './router'
import { keptInTab } from './typed'
import { Edit, sendArticle, writeArticle, type Writing } from './write-article'

export type QueuedArticle = Queued<typeof writeArticle>
type QueuedWrite = QueuedArticle | Queued<typeof addComment>

export const typedDrafts = keptInTab('upshot-typed-drafts', Edit)

/** The key in `typedDrafts`. A draft that was never saved has no id in its address. */
export const keyOf = (id = 'new') => `${cache.owner}/${id}`

// Only closing the tab loses what is typed, and a page cannot tell that from a reload.
addEventListener('beforeunload', (event) => {
  const now = page.get()
  if (now.route !== 'edit' && now.route !== 'write') return
  if (typedDrafts.get()[keyOf(now.route === 'edit' ? now.params.id : undefined)]) {
    event.preventDefault()
  }
})

const articlesIn = (queue: QueuedWrite[]) => queue.filter((write) => write.name === 'writeArticle')

export const writesTo = (id: string | undefined, queue: QueuedWrite[]) =>
  articlesIn(queue).filter((write) => write.input.id === id)

/** The last write of each draft that has one in the outbox, by the draft's id. */
export const lastWrites = (queue: QueuedWrite[]) =>
  new Map(articlesIn(queue).map((write) => [write.input.id, write]))

/** Whether to ask the server for a draft: not while its very first save is in the outbox. */
export const isOnServer = (writes: QueuedArticle[]) =>
  writes.every(({ _state, input }) => input.base || _state === 'Refused')

export const newEdit = (): Edit => ({
  id: crypto.randomUUID(),
  title: '',
  content: '',
  follows: [],
})

/** What the editor starts from, until something is typed. */
export function editOf(last: QueuedArticle | undefined, stored: Article | undefined) {
  const source = last?.input ?? stored
  if (!source) return undefined
  const { id, title, content } = source
  const base = last?._state === 'Refused' ? last.input.base : { title, content }
  const follows = last ? [...last.input.follows, last.id] : []
  return { id, title, content, base, follows } satisfies Edit
}

/** Says where the words on screen are. */
export function statusOf(last: QueuedArticle | undefined, isTyped = false) {
  if (isTyped) return 'Not saved yet. This tab keeps your changes.'
  if (!last) return ''
  const [doing, done] = last.input.publish ? ['Publishing', 'published'] : ['Saving', 'saved']
  return match(last).case({
    Sending: () => `${doing}…`,
    Waiting: () => `Kept on this device until the server confirms that it is ${done}.`,
    Refused: ({ error }) => `This ${wasNot(error)} ${done}. It is kept on this device.`,
  })
}

/** Why the last save did not get through. A field that is not valid says so itself. */
export function errorOf(submission: Submission, last: QueuedArticle | undefined) {
  if (submission.isFailed() && submission.val._state !== 'Invalid') return submission.val
  return last?._state === 'Refused' ? last.error : undefined
}

/** The draft whose Save was pressed last, for as long as the author stays on its page. */
export const justSaved = atom<string | undefined>()
page.listen(() => justSaved.set(undefined))

/** Where an author is taken once the server has all their words. */
export function pageAfter(stored: Article | undefined, wasSaved: boolean) {
  if (stored?._state === 'Published') return paths.article(stored.slug)
  return wasSaved ? paths.drafts() : undefined
}

/** Forgets what was typed, and the refused writes that it grew from. */
export function discard(key: string, { follows }: Edit) {
  for (const { _state, id } of cache.peek(outbox.queue()).unwrapOr([])) {
    if (_state === 'Refused' && follows.includes(id)) outbox.discard(id)
  }
  typedDrafts.setKey(key, undefined)
}

/** Queues a save or a publish. If this browser can store nothing, it is sent directly. */
export const submit = action(
  'submit',
  ({ key, ...writing }: Writing & { key: string }, { signal }) => {
    const { id, title, content, publish } = writing
    const from = location.pathname
    return validate(ArticleForm, { id, title, content }).flatMapAsync(async () => {
      const queued = await outbox.send(writeArticle(writing))
      if (queued.isErr()) {
        const sent = await sendArticle(writing, { signal })
        cache.invalidate(writings)
        if (sent.isErr()) return sent
      }
      if (location.pathname === from) redirect(paths.edit(id))
      if (location.pathname === paths.edit(id)) justSaved.set(publish ? undefined : id)
      discard(key, writing)
      return Ok()
    })
  },
  // Publish, pressed during a save, waits its turn.
  { concurrency: 'queue' },
)
