// Connects the parts of one outbox to each other, to the cache and to the page.
import type { Cache } from '@upshot/core'
import { batch, later, tableOf, watchHost } from '@upshot/core/internal'
import { claim } from '../owner.js'
import { watchFreezing } from '../page/freezing.js'
import { Disk } from '../storage/disk.js'
import type { Kind } from './durable.js'
import type { Gate } from './gate.js'
import { Handover } from './handover.js'
import { Listing } from './listing.js'
import { openMessages, type Message } from './messages.js'
import { Patches } from './patches.js'
import { Progress } from './progress.js'
import { Queue } from './queue.js'
import { Sender } from './sender.js'
import type { OutboxOptions } from './types.js'

export function startParts(
  cache: Cache,
  options: OutboxOptions<unknown, unknown>,
  kinds: ReadonlyMap<string, Kind>,
  gate: Gate,
) {
  const table = tableOf(cache)
  const disk = new Disk(cache, 'outbox', options.storage)
  const owner = claim('createOutbox', table, options.owner)
  const { post, close: closeMessages } = openMessages(owner, hear)
  const progress = new Progress()
  const queue: Queue = new Queue({
    disk,
    owner,
    kinds,
    post,
    changed(difference, isDropped) {
      // Only a change can end the sending: news of a try may come before this tab has read the write.
      const hasShrunk = difference.gone.length || difference.changed.length
      if (hasShrunk && !queue.writes.head) progress.isSending = false
      show(() => patches.update(difference, isDropped, sendingId()))
    },
  })
  const patches = new Patches(table, kinds, queue.writes.ids)
  const listing = new Listing(table, owner, queue, progress)
  const handover = new Handover(queue, post)
  const sender = new Sender({
    cache,
    owner,
    kinds,
    client: options.client,
    gate,
    queue,
    progress,
    post,
    patches,
    progressed: () => show(() => patches.setSending(sendingId())),
  })
  let isFrozen = false
  let hasMissedMessages = false

  const sendingId = () => (progress.isSending ? queue.writes.head?.id : undefined)

  function show(updatePatches: () => void) {
    if (queue.isClosed) return
    batch(() => {
      updatePatches()
      if (queue.isKnown) listing.publish()
      if (!isFrozen) handover.update()
      sender.update()
    })
  }

  function hear(message: Message, isFromOldRelease: boolean) {
    if (queue.isClosed) return
    // A frozen page must start no work, since it could not finish it. It only says that it is frozen.
    if (isFrozen && message.type !== 'ping') return void (hasMissedMessages = true)
    if (isFromOldRelease && message.type === 'ping') post({ type: 'change' })
    queue.hear(message)
    handover.hear(message)
    sender.hear(message, isFromOldRelease)
  }

  const stops = [
    gate.subscribe(() => sender.update()),
    watchHost(() => {
      post({ type: 'tryNow' })
      sender.hurry()
      // A tab may have been closed before it could tell of its last write.
      queue.read()
    }),
    watchFreezing((isNowFrozen) => {
      isFrozen = isNowFrozen
      sender.setFrozen(isFrozen)
      if (isFrozen) return handover.stop()
      if (hasMissedMessages) queue.readWhole()
      else queue.read()
      hasMissedMessages = false
    }),
  ]

  function close() {
    if (queue.isClosed) return
    table.extensions.delete(queue)
    for (const stop of stops) stop()
    queue.close()
    handover.stop()
    // A `send` that is under way is still stored, and the other tabs still hear of it.
    disk.close().then(closeMessages)
    batch(() => {
      sender.update()
      // After a `clear` has wiped the entries, so that nothing is asked for twice.
      later(() => {
        patches.clear()
        listing.publish()
      })
    })
  }

  table.extensions.set(queue, { reached: (cause) => cause === 'clear' && close(), closed: close })
  queue.read()
  return { queue, listing, close }
}
