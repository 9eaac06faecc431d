import { visitOf } from '$lib/server/notes'
import { json } from '@sveltejs/kit'

export async function GET({ params: { id }, cookies }) {
  const { asked, titles, released } = visitOf(cookies)
  const isFirst = !asked.includes(id)
  asked.push(id)
  if (id === 'held') await released
  if (id === 'gone') return json(null, { status: 404 })
  if (id === 'flaky' && isFirst) return json(null, { status: 503 })
  return json(titles.get(id) ?? `${id} of ${cookies.get('name')}`)
}

export async function PUT({ params, cookies, request }) {
  visitOf(cookies).titles.set(params.id, await request.text())
  return json(null)
}
