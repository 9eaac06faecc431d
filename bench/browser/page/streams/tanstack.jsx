import {
  experimental_streamedQuery as streamedQuery,
  QueryClient,
  useQuery,
} from '@tanstack/react-query'
import { useState } from 'react'

export const wrap = (chunk) => chunk

export function Total({ open }) {
  const [client] = useState(() => new QueryClient())
  const queryFn = streamedQuery({
    streamFn: open,
    initialValue: 0,
    reducer: (sum, number) => sum + number,
  })
  const { data } = useQuery({ queryKey: ['total'], queryFn, gcTime: 0 }, client)
  return <p>{data ?? 'Loading'}</p>
}
