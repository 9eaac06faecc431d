import { notifyManager, QueryClient, useInfiniteQuery } from '@tanstack/react-query'
import { useEffect, useMemo, useState } from 'react'

// By default it tells components after a `setTimeout`, which would add idle time to each page.
notifyManager.setScheduler(queueMicrotask)

export function Feed({ fetchPage, show, onEnd }) {
  const [client] = useState(() => new QueryClient())
  const { data, hasNextPage, isFetching, fetchNextPage } = useInfiniteQuery(
    {
      queryKey: ['feed'],
      queryFn: ({ pageParam }) => fetchPage(pageParam),
      initialPageParam: 0,
      getNextPageParam: ({ next }) => next,
      gcTime: 0,
    },
    client,
  )
  const rows = useMemo(() => data?.pages.flatMap(({ items }) => items) ?? [], [data])
  useEffect(() => {
    if (!data || isFetching) return
    if (hasNextPage) fetchNextPage()
    else onEnd(rows)
  })
  return show(rows)
}
