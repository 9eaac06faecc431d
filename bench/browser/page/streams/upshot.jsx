import { Ok } from '@upshot/core'
import { useStream } from '@upshot/react'

export const wrap = Ok

export function Total({ open }) {
  const [total] = useStream(open, [open], { from: 0, fold: (sum, number) => sum + number })
  return <p>{total.isDone() ? total.val : 'Loading'}</p>
}

export function Latest({ open }) {
  const [tick] = useStream(open, [open])
  return <p>{tick.isDone() ? tick.val.text : 'Loading'}</p>
}
