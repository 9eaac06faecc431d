import { resource, type Plain } from '@upshot/core'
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
