import useSWR from 'swr'
import { fetchUser } from '../api.js'
import { showing } from './shared.swr.jsx'

// A string is SWR's cheapest key: it needs no hashing.
function Row({ id }) {
  const { data, error } = useSWR(`/user/${id}`, () => fetchUser(id))
  return <p>{data ? data.name : error ? 'Failed' : 'Loading'}</p>
}

export const show = showing(Row)
