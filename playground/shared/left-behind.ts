// An outbox shows only the writes of the current owner. This remembers that others have some waiting.
import { Result, watch } from '@upshot/core'
import { atom } from 'nanostores'
import { cache } from './data'
import { outbox } from './owner'

const keyOf = (isGuest: boolean) => `upshot-waiting-${isGuest ? 'guest' : 'author'}`

/** What to say of the writes that a log-in or a log-out has left waiting, if there are any. */
export const leftBehind = atom('')

function update() {
  const isGuest = cache.owner === 'guest'
  const waiting = Result.from(() => Number(localStorage.getItem(keyOf(!isGuest)))).unwrapOr(0)
  if (cache.owner === undefined || !waiting) return leftBehind.set('')
  leftBehind.set(
    isGuest
      ? 'What an author wrote here waits on this device until they log in again.'
      : 'What you wrote before logging in waits on this device until you log out.',
  )
}

addEventListener('storage', update)
watch(cache, outbox.queue()).subscribe(([queue]) => {
  if (cache.owner !== undefined && queue.isDone()) {
    Result.from(() => localStorage.setItem(keyOf(cache.owner === 'guest'), `${queue.val.length}`))
  }
  update()
})
