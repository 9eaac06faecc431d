import { visitOf } from '$lib/server/notes'
import { json } from '@sveltejs/kit'

export const GET = ({ cookies }) => json(visitOf(cookies).asked)

export function POST({ cookies }) {
  visitOf(cookies).release()
  return json(null)
}
