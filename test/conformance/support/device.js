import { createCache } from '@upshot/core'
import { createOutbox, persist, syncTabs } from '@upshot/offline'
import { afterEach, vi } from 'vitest'
import { channels } from '../../../packages/offline/src/fixtures/tabs.js'
import { settle } from './time.js'

/** A `RecordStore` in memory, which counts the records that it is given. */
function memoryStore() {
  const records = new Map()
  const under = (prefix) => [...records].filter(([key]) => key.startsWith(prefix))
  const store = {
    puts: 0,
    values: (owner) => under(`"values"/"${owner}"/`).map(([, { value }]) => value),
    async edit(prefixes, change) {
      for (const [key, record] of change(new Map(prefixes.flatMap(under)))) {
        records.delete(key)
        if (!record) continue
        records.set(key, structuredClone(record))
        store.puts++
      }
    },
    erase: async (prefix) => under(prefix).forEach(([key]) => records.delete(key)),
    keys: async (prefix, until) =>
      under(prefix).flatMap(([key, { at }]) => (at <= until ? [key] : [])),
  }
  return store
}

const pages = []

/** Closes the pages that a test has left open. Call it after `sandbox`, so that it runs first. */
export const closePagesAfterEach = () =>
  afterEach(() => settle(() => pages.splice(0).forEach((page) => page.stop())))

/** Storage that outlasts a page, and an app that uses all of `@upshot/offline` on it. */
export function fakeDevice(ui, { resources = [], writes = [], defaults }) {
  const storage = memoryStore()
  vi.stubGlobal('BroadcastChannel', channels((_tab, _kind, call) => queueMicrotask(call))())

  /** Starts the three parts on `ui.cache`. */
  function signIn(owner, client) {
    const { cache } = ui
    const stored = persist(cache, { owner, resources, storage })
    const outbox = createOutbox(cache, { owner, writes, client, storage })
    const stopSyncing = syncTabs(cache, { owner })
    const stop = () => [stored.close, outbox.close, stopSyncing].forEach((end) => end())
    const page = { cache, stored, outbox, stop }
    pages.push(page)
    return page
  }

  /** A new page of Ada's, whose cache becomes `ui.cache`. */
  async function open(client) {
    ui.cache = createCache({ defaults })
    const page = signIn('ada', client)
    await settle()
    return page
  }

  /** Closes a page with its readers, and opens another. */
  async function reload(page, ...views) {
    for (const view of views) await view.unmount()
    await settle(page.stop)
    return open()
  }

  const closeAfterTest = (stop) => void pages.push({ stop })

  return { storage, signIn, open, reload, closeAfterTest }
}
