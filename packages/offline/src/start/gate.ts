import type { Table } from '@upshot/core/internal'
import type { Gate } from '../outbox/gate.js'
import { ownerCheckOf } from '../owner.js'

/** Open while `followOwner` has confirmed the owner. Without `followOwner`, it is always open. */
export function gateOf(table: Table): Gate {
  const isOpen = () => ownerCheckOf(table)?.isConfirmed ?? true
  return {
    isOpen,
    confirm: async () => (await ownerCheckOf(table)?.confirm()) ?? true,
    subscribe(listener) {
      let wasOpen = isOpen()
      // The cache tells of every change of every entry.
      return table.cache.subscribe(() => {
        if (isOpen() === wasOpen) return
        wasOpen = !wasOpen
        listener()
      })
    },
  }
}
