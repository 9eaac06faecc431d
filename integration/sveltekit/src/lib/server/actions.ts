import { fail, type RequestEvent } from '@sveltejs/kit'
import { visitOf } from './notes'

export const actions = {
  async rename({ request, cookies }: RequestEvent) {
    const form = await request.formData()
    const title = String(form.get('title'))
    if (title.length > 10) return fail(400)
    visitOf(cookies).titles.set(String(form.get('id')), title.toUpperCase())
  },
  async logIn({ cookies }: RequestEvent) {
    cookies.set('name', 'Bob', { path: '/', secure: false })
  },
}
