import { Ok, resource } from '@upshot/core'

const options = { freshFor: 600_000 }
const where = () => (typeof window === 'undefined' ? 'the server' : 'the browser')

export const offer = resource(
  'offer',
  async (item: string) => Ok(`${item} from ${where()}`),
  options,
)

export const customer = resource('customer', async () => Ok('a guest'), options)
