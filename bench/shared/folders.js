import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const folder = fileURLToPath(new URL('..', import.meta.url))

/** A folder that goes when the process ends. It is inside the workspace, so that imports resolve. */
export function scratchFolder() {
  mkdirSync(join(folder, '.cache'), { recursive: true })
  const scratch = mkdtempSync(join(folder, '.cache', 'run-'))
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
  return scratch
}
