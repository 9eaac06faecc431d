// The ways in which all of a cache's work ends: a log-out, a change of owner, the end of a request.
import { emit } from '../../engine/events.js'
import { batch } from '../../engine/notify.js'
import { wrong } from '../../values/kind.js'
import type { Entry } from './entry.js'
import { wipe } from './invalidate.js'
import type { Table } from './table.js'

/** Forgets every value, and the owner. */
export function clear(table: Table): void {
  startEra(table, undefined, () => false)
}

export function setOwner(table: Table, owner: string | number): void {
  checkOwner('setOwner: the owner', owner)
  if (table.owner === undefined) {
    batch(() => {
      table.owner = owner
      tellOfOwner(table)
    })
  } else if (!isSameOwner(owner, table.owner)) startEra(table, owner, isPublic)
}

/** The id 7 from a reply and the id "7" from a URL are one owner. */
export const isSameOwner = (a: Table['owner'], b: Table['owner']): boolean =>
  a?.toString() === b?.toString()

/** An id that is `undefined` by mistake would make everyone the same owner. */
export function checkOwner(subject: string, owner: unknown): void {
  if (Number.isFinite(owner) || (owner && typeof owner === 'string')) return
  throw wrong(subject, 'a string or a number', owner)
}

export function close(table: Table): void {
  batch(() => {
    table.isClosed = true
    for (const entry of table.all()) {
      entry.abort('The cache is closed.')
      // This takes it out of the line for eviction, and so ends that timer.
      entry.idle()
    }
    for (const extension of table.extensions.values()) extension.closed?.()
  })
}

export const isPublic = ({ options, query }: Entry): boolean =>
  !!(query.definition ? options.public : query.public)

/**
 * Ends the last user's work, and forgets their values. An era is the time between two such calls.
 *
 * @param keepsValue Picks the entries that keep the server's value, which is then refreshed.
 * @param spared An entry that is left alone, since its value is already the new owner's.
 */
export function startEra(
  table: Table,
  owner: Table['owner'],
  keepsValue: (entry: Entry) => boolean,
  spared?: Entry,
): void {
  batch(() => {
    const era = {}
    table.owner = owner
    table.blank = { ...table.blank, era }
    spared?.revise({ era })
    if (table.caller) table.caller.era = era
    emit?.({ kind: 'query', cache: table.cache }, { _state: 'Cleared' })
    const entries = table.reach('clear').filter((entry) => entry !== spared)
    for (const entry of entries) entry.forgetUser()
    wipe(entries, 'clear', keepsValue)
    tellOfOwner(table)
  })
}

function tellOfOwner(table: Table) {
  for (const extension of table.extensions.values()) extension.ownerChanged?.()
  table.notify()
}
