import type { Cache } from '@upshot/core'
import { anyTarget, batch, tableOf } from '@upshot/core/internal'
import type { DescribedTarget, Reach, Table } from '@upshot/core/internal'
import { checkOwner, ownerCheckOf } from '../owner.js'
import { spans, type AnyTarget } from '../targets.js'
import { openChannel } from './channel.js'

/** Release 0.1.0 reads and writes only `cause` and `targets`, and knows no group or entity. */
interface Message {
  cause: Reach
  /** None means every query. A group or an entity is given as the whole resources that it spans. */
  targets: DescribedTarget[] | undefined
  /** The true targets, if there is a group or an entity among them. */
  exactTargets?: DescribedTarget[]
  /** For a `clear`: true if `followOwner` tells the other tabs of it too. */
  isAnnounced?: boolean
}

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
  const followsOwner = () => !!ownerCheckOf(table)?.isFollowing
  let isEcho = false

  function hear({ cause, targets, exactTargets = targets, isAnnounced }: Message) {
    if (cause === 'clear') {
      if (isAnnounced && followsOwner()) return
      isEcho = true
      cache.clear()
      isEcho = false
      return
    }
    // Not through the cache's methods: the other tab has seen to the disk, and told the rest.
    const named = exactTargets ? table.select(exactTargets.map(anyTarget.revive)) : table.all()
    const entries = named.filter(({ kind }) => !kind.firstValue)
    if (cause === 'remove') table.remove(entries)
    else table.invalidate(entries, cause === 'write' ? cause : 'invalidate')
  }

  // Listeners are called after the batch, so what they do in turn is passed on.
  const channel = openChannel<Message>(`upshot-tabs/${owner}`, (heard) => batch(() => hear(heard)))

  function stop() {
    table.extensions.delete(channel)
    channel.close()
  }

  table.extensions.set(channel, {
    reached(cause, targets) {
      if (isEcho) return
      const isAnnounced = cause === 'clear' && followsOwner()
      channel.post({ cause, ...describe(table, targets), ...(isAnnounced && { isAnnounced }) })
    },
    closed: stop,
  })
  return stop
}

function describe(table: Table, targets: readonly AnyTarget[] | undefined) {
  const exactTargets = targets?.map(anyTarget.describe)
  if (!targets || !exactTargets?.some(({ set }) => set)) return { targets: exactTargets }
  if (exactTargets.some(({ set }) => set?.kind === 'everything')) {
    return { targets: undefined, exactTargets }
  }
  const resourcesIn = (target: AnyTarget) =>
    [...table.resources.keys()].filter((name) => spans(target, name)).map((name) => ({ name }))
  const rough = exactTargets.flatMap((each, index) =>
    each.set ? resourcesIn(targets[index]!) : each,
  )
  return { targets: rough, exactTargets }
}
