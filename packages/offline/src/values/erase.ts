import type { AsyncResult } from '@upshot/core'
import type { Disk } from '../storage/disk.js'
import type { StorageError } from '../storage/error.js'
import { valuesOf } from './record.js'

/** Deletes all of an owner's values, whichever release wrote them. */
export async function eraseValues(disk: Disk, owner: string): AsyncResult<StorageError, void> {
  const erase = () => disk.run((session) => session.erase(valuesOf(owner)))
  const first = await erase()
  // It may only have waited behind a job that timed out.
  return first.isOk() ? first : erase()
}
