import { union, type InferUnion } from '@upshot/core'
import { atom } from 'nanostores'

export const Status = union<{
  Pending: void
  Done: void
  Aborted: void
  Open: void
  Closed: void
  Failed: { reason: string; mayPass: boolean }
  Retried: { reason: string }
}>()
export type Status = InferUnion<typeof Status>['any']

export interface Entry {
  id: number
  method: string
  url: string
  status: Status
  start: number
  end?: number
}

const kept = 10
let lastId = 0

/** The latest requests of this page, oldest first. */
export const log = atom<Entry[]>([])

const update = (id: number, change: Partial<Entry>) =>
  log.set(log.get().map((entry) => (entry.id === id ? { ...entry, ...change } : entry)))

/** Notes that a request began. Returns what notes how it ended. */
export function record(method: string, url: string) {
  // The wire does not say why a request was sent. One that repeats a passing failure is a retry.
  const twin = log.get().findLast((entry) => entry.method === method && entry.url === url)
  if (twin?.status._state === 'Failed' && twin.status.mayPass) {
    update(twin.id, { status: Status.Retried({ reason: twin.status.reason }) })
  }
  const entry = { id: ++lastId, method, url, status: Status.Pending(), start: performance.now() }
  log.set([...log.get(), entry].slice(-kept))
  // A stream's bar ends where it opens, or it would squeeze all the others.
  let end: number | undefined
  return (status: Status) => update(entry.id, { status, end: (end ??= performance.now()) })
}
