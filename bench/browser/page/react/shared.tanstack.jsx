import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { render } from './shared.jsx'

export const client = new QueryClient()

export const provide = (rows) => <QueryClientProvider client={client}>{rows}</QueryClientProvider>

export const showing = (Row) => (target, groups) => ({
  ...render(target, groups, Row, provide),
  clear: () => client.clear(),
})
