import type * as offline from '@upshot/offline'

export const parts = (store: offline.RecordStore, key: offline.RecordKey) => [store, key] as const
