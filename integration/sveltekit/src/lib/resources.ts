import { Ok, resource } from '@upshot/core'
import { fetchJson } from '@upshot/core/http'

const options = { freshFor: 600_000 }
const where = () => (typeof window === 'undefined' ? 'the server' : 'the browser')

export const offer = resource(
  'offer',
  async (item: string) => Ok(`${item} from ${where()}`),
  options,
)

export const customer = resource('customer', async () => Ok('a guest'), options)

// A `load` hands it SvelteKit's fetch. In the page, the browser's own will do.
export const stock = resource(
  'stock',
  (item: string, { signal }, fetch?: typeof globalThis.fetch) =>
    fetchJson(`/api/stock/${encodeURIComponent(item)}`, { signal, fetch }),
  options,
)
