export type { RecordStore, RecordKey } from './storage.js'
