import { createCache, Ok, pagedResource } from '@upshot/core'
import { CacheProvider, usePages } from '@upshot/react'
import { useEffect, useState } from 'react'

const feed = pagedResource('feed', (_, { cursor }, fetchPage) => fetchPage(cursor).then(Ok), {
  key: (row) => row.id,
  keepFor: 0,
})

function List({ fetchPage, show, onEnd }) {
  const [state, { more, loadMore }] = usePages(feed().using(fetchPage))
  const rows = state.unwrapOr([])
  useEffect(() => {
    if (more._state === 'More') loadMore()
    if (more._state === 'End') onEnd(rows)
  })
  return show(rows)
}

export function Feed(props) {
  const [cache] = useState(createCache)
  return (
    <CacheProvider cache={cache}>
      <List {...props} />
    </CacheProvider>
  )
}
