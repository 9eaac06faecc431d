// A contender exports `open()`, which makes a cache that is kept in IndexedDB. Its `set` changes a
// user, `saved` waits until that is stored, and `reopen` reads one back as a new page would.
import { userOf } from './api.js'

let kept
let renames = 0

export async function keep({ open }, size) {
  kept = await open()
  for (let id = 0; id < size; id++) kept.set(id, userOf(id))
  await kept.saved()
}

/** Milliseconds from one change to the end of its transaction. The answer is what is on disk. */
export async function saveOne() {
  const times = 10
  const start = performance.now()
  for (let id = 0; id < times; id++) {
    kept.set(id, { id, name: `Renamed ${++renames}` })
    await kept.saved()
  }
  const value = (performance.now() - start) / times
  const { name } = await kept.reopen(times - 1)
  if (name !== `Renamed ${renames}`) throw new Error('The change was not stored.')
  return { value, answer: await kept.reopen(99) }
}
