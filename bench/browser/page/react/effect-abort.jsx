import { useEffect, useState } from 'react'
import { fetchUser } from '../api.js'
import { render } from './shared.jsx'

function Row({ id }) {
  const [{ user, error }, setState] = useState({})
  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    fetchUser(id, signal).then(
      (user) => signal.aborted || setState({ user }),
      (error) => signal.aborted || setState({ error }),
    )
    return () => controller.abort()
  }, [id])
  return <p>{user ? user.name : error ? 'Failed' : 'Loading'}</p>
}

export const show = (target, groups) => render(target, groups, Row)
