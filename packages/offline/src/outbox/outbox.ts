import type { Cache } from '@upshot/core'
import { checks, tableOf } from '@upshot/core/internal'
import { storable } from '../storage/storable.js'
import type { AnyDurable, Kind } from './durable.js'
import { ALWAYS_OPEN, type Gate } from './gate.js'
import { newId } from './ids.js'
import { startParts } from './parts.js'
import { closed } from './queue.js'
import type { OpenOutbox, OutboxOptions } from './types.js'

/**
 * Opens an owner's queue of durable writes, and sends what is in it: in order, each at least once
 * and always with the same id, from one tab at a time.
 *
 * @example
 * const outbox = createOutbox(cache, { owner: user.id, writes: [addComment] })
 * await outbox.send(addComment(form)) // Ok(id), once it is stored
 */
export function createOutbox<W extends AnyDurable, K = undefined>(
  cache: Cache,
  options: OutboxOptions<W, K>,
): OpenOutbox<W> {
  return openOutbox(cache, options, ALWAYS_OPEN)
}

/** As `createOutbox`, but it sends only while `gate` is open. */
export function openOutbox<W extends AnyDurable, K>(
  cache: Cache,
  options: OutboxOptions<W, K>,
  gate: Gate,
): OpenOutbox<W>
export function openOutbox(
  cache: Cache,
  options: OutboxOptions<unknown, unknown>,
  gate: Gate,
): unknown {
  const kinds = kindsOf('createOutbox', options.writes)
  const { queue, listing, close } = startParts(cache, options, kinds, gate)

  return {
    send(write: { name: string; input: unknown }) {
      const { name, options } = kindOf(write, kinds)
      // A callback of the last user's must not queue a write for this one.
      if (tableOf(cache).caller?.isOutdated) return closed()
      const copy = storable(write.input, 'input')
      if (copy.isErr()) return Promise.resolve(copy)
      const id = newId()
      const record = {
        id,
        name,
        input: copy.val.data,
        ...(options.creates && { creates: true as const }),
      }
      return queue.add(record, copy.val.bytes).then((added) => added.map(() => id))
    },
    queue: () => listing.query,
    retry: (id: string) => queue.retry(checkId(id)),
    discard: (id: string) => queue.discard(checkId(id)),
    serverId: (id: string | number) => queue.writes.ids.serverId(id),
    localId: (id: string | number, createdBy?: Kind) =>
      queue.writes.ids.localId(id, createdBy?.name),
    close,
  }
}

/** The durable writes by name, or a `TypeError` that names the caller, `who`. */
export function kindsOf(who: string, writes: unknown): Map<string, Kind> {
  if (!Array.isArray(writes)) throw checks.wrong(`${who}: writes`, 'an array', writes)
  const kinds = new Map<string, Kind>()
  for (const [index, kind] of writes.entries()) {
    if (!kind?.task) throw checks.wrong(`${who}: writes[${index}]`, 'a durable write', kind)
    if (kinds.has(kind.name)) throw new TypeError(`${who}: two writes are named "${kind.name}".`)
    kinds.set(kind.name, kind)
  }
  return kinds
}

function kindOf(write: { name: string }, kinds: Map<string, Kind>) {
  const kind = typeof write === 'object' && kinds.get(write?.name)
  if (kind) return kind
  const names = [...kinds.keys()].map((name) => `${name}(…)`)
  throw checks.wrong('send: the write', names.join(' or '), write)
}

function checkId(id: unknown) {
  if (typeof id !== 'string') throw checks.wrong('The id of a write', 'a string', id)
  return id
}
