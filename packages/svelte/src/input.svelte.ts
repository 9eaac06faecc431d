import { untrack } from 'svelte'
import { get, type Readable } from 'svelte/store'
import { memo } from './undocumented.svelte.js'
import { isStore, type Source } from './source.js'

/** Either kind of source, as something that Svelte tracks. */
export interface Input {
  /** The value, in a box that is new at each change: an object may have been changed in place. */
  read(): { value: unknown }
  /** For a store: subscribes to it, and returns what ends that. Until then it is not tracked. */
  follow?(listener: { aboutToChange(): void; changed(): void }): () => void
}

export function inputOf(source: Source<unknown>): Input {
  return isStore(source) ? storeInput(source) : { read: memo(() => ({ value: source() })) }
}

function storeInput(store: Readable<unknown>): Input {
  let latest = $state.raw<{ value: unknown }>()
  return {
    read: () => latest ?? { value: get(store) },
    follow({ aboutToChange, changed }) {
      const take = (value: unknown) =>
        untrack(() => {
          latest = { value }
          changed()
        })
      const unsubscribe = store.subscribe(take, aboutToChange)
      return () => {
        unsubscribe()
        latest = undefined
      }
    },
  }
}
