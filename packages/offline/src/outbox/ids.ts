import { storable } from '../storage/storable.js'
import type { IdRecord, ServerId } from './records.js'

const UUIDS = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g

/** A page on plain HTTP has no `randomUUID`, nor has React Native. */
export const newId = (): string =>
  globalThis.crypto?.randomUUID?.() ??
  'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () =>
    Math.floor(Math.random() * 16).toString(16),
  )

/** The strings in an input that may be the ids of writes: whole strings, and ids inside longer ones. */
export function possibleIdsIn(input: unknown): Set<string> {
  const found = new Set<string>()
  storable(input, 'input', (text) => {
    for (const id of [text, ...(text.match(UUIDS) ?? [])]) found.add(id)
    return text
  })
  return found
}

/** What became of the writes that create things, once they had left the queue. */
export class Ids {
  readonly #byLocalId = new Map<string, IdRecord>()
  /** By the server's id as text. Two kinds of thing may be numbered alike, so there can be several. */
  readonly #byServerId = new Map<string, IdRecord[]>()

  get(localId: string): IdRecord | undefined {
    return this.#byLocalId.get(localId)
  }

  /** Gives whether the record tells anything new. */
  add(record: IdRecord): boolean {
    const known = this.get(record.id)
    if (known && (known.serverId !== undefined || record.serverId === undefined)) return false
    this.#byLocalId.set(record.id, record)
    if (record.serverId !== undefined) {
      const key = `${record.serverId}`
      this.#byServerId.set(key, [...(this.#byServerId.get(key) ?? []), record])
    }
    return true
  }

  serverId(id: ServerId): ServerId {
    return this.get(id as string)?.serverId ?? id
  }

  /** @param name Only things that the write with this name has created. */
  localId(id: ServerId, name?: string): ServerId {
    const records = this.#byServerId.get(`${id}`)
    return records?.find((record) => name === undefined || record.name === name)?.id ?? id
  }

  /** A copy of an input, with the server's ids in place of the local ones, as far as they are known. */
  resolve(input: unknown): unknown {
    const copy = storable(input, 'input', (text) => {
      const whole = this.serverId(text)
      return whole === text ? text.replace(UUIDS, (id) => `${this.serverId(id)}`) : whole
    })
    // An earlier release accepted a few inputs that this one would not.
    return copy.isOk() ? copy.val.data : input
  }
}
