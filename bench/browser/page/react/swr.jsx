import useSWR, { SWRConfig } from 'swr'
import { fetchUser } from '../api.js'
import { render } from './shared.jsx'

// A string is SWR's cheapest key: it needs no hashing.
function Row({ id }) {
  const { data, error } = useSWR(`/user/${id}`, () => fetchUser(id))
  return <p>{data ? data.name : error ? 'Failed' : 'Loading'}</p>
}

const config = { provider: () => new Map() }

export const show = (target, groups) =>
  render(target, groups, Row, (rows) => <SWRConfig value={config}>{rows}</SWRConfig>)
