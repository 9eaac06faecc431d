import { command, form, getRequestEvent, query } from '$app/server'
import { Err, Ok } from '@upshot/core'

const sold = () => Number(getRequestEvent().cookies.get('sold') ?? 0)

export const getSold = query(async () => Ok(sold()))

export const sell = command(async () => {
  if (sold()) return Err('sold out')
  getRequestEvent().cookies.set('sold', '1', { path: '/', secure: false })
  return Ok('thanks')
})

function sellOneMore() {
  getRequestEvent().cookies.set('sold', String(sold() + 1), { path: '/', secure: false })
}

export const sellAndRefresh = command(async () => {
  sellOneMore()
  await getSold().refresh()
})

export const order = form(async () => sellOneMore())
