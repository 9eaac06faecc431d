import useSWR from 'swr'
import { fetchUser } from '../api.js'
import { showing } from './shared.swr.jsx'

const fetchMember = ({ id }) => fetchUser(id)

function Row({ id }) {
  const { data, error } = useSWR({ url: '/member', team: 'core', id }, fetchMember)
  return <p>{data ? data.name : error ? 'Failed' : 'Loading'}</p>
}

export const show = showing(Row)
