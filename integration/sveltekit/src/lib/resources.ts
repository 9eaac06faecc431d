import { Ok, pagedResource, resource, type PageContext } from '@upshot/core'
import { fetchJson } from '@upshot/core/http'

const options = { freshFor: 600_000 }
const where = () => (typeof window === 'undefined' ? 'the server' : 'the browser')

export const offer = resource('offer', async (item: string) => Ok(`${item} from ${where()}`), {
  ...options,
  public: true,
})

export const customer = resource('customer', async () => Ok('a guest'), options)

// A `load` hands it SvelteKit's fetch. In the page, the browser's own will do.
export const stock = resource(
  'stock',
  (item: string, { signal }, fetch?: typeof globalThis.fetch) =>
    fetchJson(`/api/stock/${encodeURIComponent(item)}`, { signal, fetch }),
  options,
)

type Fetch = typeof globalThis.fetch

export const note = resource(
  'note',
  async (id: string, { signal }, fetch?: Fetch) => {
    if (id === 'crash' && typeof window === 'undefined') throw new Error(['sec', 'ret'].join(''))
    const reply = await fetchJson(`/api/notes/${encodeURIComponent(id)}`, { signal, fetch })
    return reply.map(String)
  },
  options,
)

export const rows = pagedResource(
  'rows',
  async (_: void, { signal, cursor = 1 }: PageContext<number>, fetch?: Fetch) => {
    const reply = await fetchJson(`/api/notes/row-${cursor}`, { signal, fetch })
    return reply.map((text) => ({ items: [{ id: cursor, text: String(text) }], next: cursor + 1 }))
  },
  { ...options, key: (row) => row.id },
)
