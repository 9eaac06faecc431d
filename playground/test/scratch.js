import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'

/** Gives a function that names a new database file. The files go when the suite ends. */
export function scratchFiles() {
  let folder
  afterAll(() => folder && rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return () => {
    folder ??= mkdtempSync(join(tmpdir(), 'upshot-playground-'))
    return join(folder, `${crypto.randomUUID()}.db`)
  }
}
