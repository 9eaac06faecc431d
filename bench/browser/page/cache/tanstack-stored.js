import { QueryClient } from '@tanstack/query-core'
import {
  persistQueryClientRestore,
  persistQueryClientSave,
} from '@tanstack/query-persist-client-core'
import { openDB } from 'idb'

export async function open() {
  const database = await openDB('tanstack', 1, { upgrade: (db) => db.createObjectStore('kept') })
  // One record, as in its manual's persister for IndexedDB.
  const persister = {
    persistClient: (client) => database.put('kept', client, 'client'),
    restoreClient: () => database.get('kept', 'client'),
    removeClient: () => database.delete('kept', 'client'),
  }
  const queryClient = new QueryClient()
  return {
    set: (id, value) => queryClient.setQueryData(['user', id], value),
    // What `persistQueryClient` calls at each change. Called here, so that it can be awaited.
    saved: () => persistQueryClientSave({ queryClient, persister }),
    async reopen(id) {
      const next = new QueryClient()
      await persistQueryClientRestore({ queryClient: next, persister })
      const value = next.getQueryData(['user', id])
      next.clear()
      return value
    },
  }
}
