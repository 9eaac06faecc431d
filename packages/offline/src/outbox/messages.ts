import { openChannel, type Channel } from '../tabs/channel.js'
import type { Answer } from './ledger.js'
import type { JournalEntry, StoredError } from './records.js'

/** The failed tries of one write. */
export interface Tries {
  id: string
  count: number
  failure: StoredError
}

/** What an owner's tabs tell each other about the outbox. No write is lost if a message is. */
export type Message =
  /** These writes have changed on disk. */
  | { type: 'stored'; entries: JournalEntry[] }
  /** There was no room to store this answer. */
  | { type: 'unsaved'; answer: Answer }
  /** From the tab that holds the lock: whether the first write is being sent. */
  | { type: 'status'; isSending: boolean; tries?: Tries | undefined }
  /** Asks the tab that holds the lock for its status. */
  | { type: 'ping' }
  /** From the tab that holds the lock: it cannot go on. */
  | { type: 'frozen' }
  /** The network may be back. */
  | { type: 'tryNow' }
  | { type: 'whoCanSend'; name: string; creates: boolean }
  | { type: 'canSend'; name: string }
  /**
   * Release 0.1.0 says this after each change, and reads the queue when it hears it. If that tab is
   * frozen, its read blocks the database, so it is only told this when it has just pinged.
   */
  | { type: 'change'; discarded?: string | undefined }
  /** Release 0.1.0's `tryNow`. */
  | { type: 'hurry' }

/** @param hear `isFromOldRelease` says that the message is from a tab of release 0.1.0. */
export function openMessages(
  owner: string,
  hear: (message: Message, isFromOldRelease: boolean) => void,
): Channel<Message> {
  const channel = openChannel<Message & { protocol?: 2 }>(`upshot-outbox/${owner}`, (message) =>
    hear(message, !message.protocol),
  )
  return { post: (message) => channel.post({ ...message, protocol: 2 }), close: channel.close }
}
