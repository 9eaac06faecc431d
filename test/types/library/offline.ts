import { createCache, Err, Ok, resource } from '@upshot/core'
import { createOutbox, durable, persist, syncTabs } from '@upshot/offline'
import type * as offline from '@upshot/offline'

const cache = createCache()
const note = resource('note', async (id: number) => Ok(`${id}`))

export const rename = durable('rename', async (name: string) => (name ? Ok(1) : Err('empty')))
export const write = rename('Ada')
export const outbox = createOutbox(cache, { owner: 'ada', writes: [rename] })
export const sent = outbox.send(write)
export const queue = outbox.queue()
export const queued = cache.peek(queue).unwrap()[0]
export const stored = persist(cache, { owner: 'ada', resources: [note] })
export const flushed = stored.flush()
export const stop = syncTabs(cache, { owner: 'ada' })
export const { send, retry, discard } = outbox

export const parts = (
  store: offline.RecordStore,
  context: offline.DurableContext,
  durableOptions: offline.DurableOptions<string, 'empty'>,
  outboxOptions: offline.OutboxOptions<typeof rename>,
  persistOptions: offline.PersistOptions,
) => ({ ...store, ...context, ...durableOptions, ...outboxOptions, ...persistOptions })

export const named = (
  kind: offline.Durable<'rename', string, 'empty'>,
  any: offline.AnyDurable,
  box: offline.Outbox<typeof rename>,
  item: offline.Queued<typeof rename>,
  error: offline.StorageError,
  persisted: offline.Persisted,
) => [kind, any, box, item, error, persisted] as const
