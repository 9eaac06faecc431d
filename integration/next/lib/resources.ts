import { liveResource, resource, type Plain } from '@upshot/core'
import { fetchEvents, fetchJson } from '@upshot/core/http'
import type { findNote } from './db'

type Reply = Plain<Awaited<ReturnType<typeof findNote>>>

const origin = () => (typeof window === 'undefined' ? `http://127.0.0.1:${process.env.PORT}` : '')

export const note = resource(
  'note',
  async (id: string, { signal }): Promise<Reply> => {
    const response = await fetch(`${origin()}/api/notes/${encodeURIComponent(id)}`, { signal })
    return response.json()
  },
  { freshFor: 600_000 },
)

async function getPart(id: string, { signal }: { signal: AbortSignal }) {
  if (id === 'crash' && typeof window === 'undefined') throw new Error(['sec', 'ret'].join(''))
  const reply = await fetchJson(`${origin()}/api/parts/${encodeURIComponent(id)}`, { signal })
  return reply.map(String)
}

const freshPart = resource('freshPart', getPart, { freshFor: 60_000 })
/** It has no `freshFor`, so only the streaming keeps the browser from asking again. */
const stalePart = resource('stalePart', getPart)

export const part = (id: string) => (/^(flaky|gone|crash)$/.test(id) ? freshPart : stalePart)(id)

/** A server has to pass the visitor's cookie on. A browser sends it by itself. */
export const mail = resource(
  'mail',
  async (folder: string, { signal }, cookie?: string) => {
    const headers: Record<string, string> = cookie ? { cookie } : {}
    return (await fetchJson(`${origin()}/api/parts/${folder}`, { signal, headers })).map(String)
  },
  { freshFor: 600_000 },
)

const listen = (id: string, { signal }: { signal: AbortSignal }) =>
  fetchEvents(`${origin()}/api/parts/${encodeURIComponent(id)}`, { signal })

export const feed = liveResource('feed', listen)
export const boundedFeed = liveResource('boundedFeed', listen, { timeout: 3000 })
