import { CacheProvider, useResource } from '@upshot/react'
import { cache, userById } from '../user.js'
import { render } from './shared.jsx'

function Row({ id }) {
  const [user] = useResource(userById(id))
  return <p>{user.isDone() ? user.val.name : user.isFailed() ? 'Failed' : 'Loading'}</p>
}

export function show(target, groups) {
  const provide = (rows) => <CacheProvider cache={cache}>{rows}</CacheProvider>
  return { ...render(target, groups, Row, provide), clear: cache.clear }
}
