// Runs before each file of unit tests. Files share a process, since starting jsdom takes longer than
// most files' tests, so this gives each one new modules and undoes what it leaves behind.
import { afterAll, vi } from 'vitest'

vi.resetModules()

const globalsBefore = new Set(Object.getOwnPropertyNames(globalThis))

// Tools that are loaded once own names such as `__vitest_worker__`. A database that is still closing
// needs classes such as `IDBDatabase`.
const mustStay = /^(__|IDB)/

afterAll(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
  vi.unstubAllEnvs()
  globalThis.document?.body.replaceChildren()
  for (const name of Object.getOwnPropertyNames(globalThis)) {
    if (!globalsBefore.has(name) && !mustStay.test(name)) Reflect.deleteProperty(globalThis, name)
  }
})
