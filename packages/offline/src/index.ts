export {
  durable,
  type Durable,
  type DurableContext,
  type DurableOptions,
} from './outbox/durable.js'
export { createOutbox, type Outbox, type OutboxOptions, type Queued } from './outbox/outbox.js'
export type { StorageError } from './storage/error.js'
export type { RecordStore } from './storage/record-store.js'
export { syncTabs } from './tabs/sync-tabs.js'
export { persist, type Persisted, type PersistOptions } from './values/persist.js'
