import { QueryClient, setQueryClientContext } from '@tanstack/svelte-query'
import { render } from './shared.js'
import Row from './Tanstack.svelte'

const client = new QueryClient()

export const show = (target, groups) => ({
  ...render(target, groups, Row, () => setQueryClientContext(client)),
  clear: () => client.clear(),
})
