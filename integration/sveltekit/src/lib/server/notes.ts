// The API's data. Each test is a visitor with a cookie of its own, and has its own notes and log.
import type { Cookies } from '@sveltejs/kit'

class Visit {
  readonly asked: string[] = []
  readonly titles = new Map<string, string>()
  release!: () => void
  /** The note `held` is not answered until this resolves. */
  readonly released = new Promise<void>((resolve) => (this.release = resolve))
}

const visits = new Map<string | undefined, Visit>()

export function visitOf(cookies: Cookies) {
  const id = cookies.get('visit')
  if (!visits.has(id)) visits.set(id, new Visit())
  return visits.get(id)!
}
