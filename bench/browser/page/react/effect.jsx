import { useEffect, useState } from 'react'
import { fetchUser } from '../api.js'
import { render } from './shared.jsx'

// The pattern in React's documentation: a flag drops a reply that comes too late.
function Row({ id }) {
  const [{ user, error }, setState] = useState({})
  useEffect(() => {
    let late = false
    fetchUser(id).then(
      (user) => late || setState({ user }),
      (error) => late || setState({ error }),
    )
    return () => {
      late = true
    }
  }, [id])
  return <p>{user ? user.name : error ? 'Failed' : 'Loading'}</p>
}

export const show = (target, groups) => render(target, groups, Row)
