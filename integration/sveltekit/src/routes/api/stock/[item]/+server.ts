import { json } from '@sveltejs/kit'

export const GET = ({ params, cookies }) =>
  json(`${params.item} for ${cookies.get('name') ?? 'a guest'}`)
