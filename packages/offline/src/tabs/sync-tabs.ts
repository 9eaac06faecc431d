import type { Cache } from '@upshot/core'
import { asTarget, batch, hasContent, inputOf, isGroup, keyOf } from '@upshot/core/internal'
import { tableOf, type Group, type Keyed, type Reach } from '@upshot/core/internal'
import { checkOwner } from '../owner.js'
import { openChannel } from './channel.js'

/** One query has a `key`, and a `where` has its `part` as a key. With neither, it is a resource. */
interface Described {
  name: string
  key?: string
  part?: string
}

type Message = { cause: Reach; targets: Described[] | undefined }

function describe(target: Keyed | Group): Described {
  const { name } = target
  if (!isGroup(target)) return { name, key: target.key }
  // A function cannot travel, so its whole resource stands in for it.
  const { part } = target
  return part === undefined || typeof part === 'function'
    ? { name }
    : { name, part: keyOf(name, part) }
}

const revive = ({ name, key, part }: Described) =>
  key
    ? { name, key }
    : asTarget({ name, picks: part ? hasContent(name, inputOf(part)) : undefined })

/**
 * Passes `invalidate`, `remove`, `clear`, and the fact of a `set` or a write, to the same owner's
 * other tabs, which ask for themselves. No value travels. Returns what ends that.
 *
 * @example
 * const stop = syncTabs(cache, { owner: user.id })
 */
export function syncTabs(cache: Cache, options: { owner: string | number }): () => void {
  const table = tableOf(cache)
  const owner = checkOwner('syncTabs', options?.owner)
  let isEcho = false

  const channel = openChannel<Message>(`upshot-tabs/${owner}`, ({ cause, targets }) =>
    // Listeners are called after the batch, so what they do in turn is passed on.
    batch(() => {
      if (cause === 'clear') {
        isEcho = true
        cache.clear()
        isEcho = false
        return
      }
      // Not through the cache's methods: the other tab has seen to the disk, and told the rest.
      const entries = (targets ? table.select(targets.map(revive)) : table.all()).filter(
        ({ kind }) => !kind.firstValue,
      )
      if (cause === 'remove') table.remove(entries)
      else table.invalidate(entries, cause === 'write' ? cause : 'invalidate')
    }),
  )

  table.extensions.set(channel, {
    reached(cause, targets) {
      if (!isEcho) channel.post({ cause, targets: targets?.map(describe) })
    },
  })

  return () => {
    table.extensions.delete(channel)
    channel.close()
  }
}
