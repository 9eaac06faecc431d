import { demoAccount } from '../shared/domain'

/** A caller of the API with a cookie of its own. `send` is a `fetch` that takes a path. */
export function client(send) {
  let cookie = ''

  async function call(method, path, json, init) {
    const headers = { cookie, 'content-type': 'application/json' }
    const response = await send(`/api${path}`, {
      method,
      headers,
      body: JSON.stringify(json),
      ...init,
    })
    const text = await response.text()
    return { status: response.status, headers: response.headers, body: text && JSON.parse(text) }
  }

  return {
    call,
    get: async (path) => (await call('GET', path)).body,
    /** Posts a form under a new id, unless it has one. */
    post: (path, form) => call('POST', path, { id: crypto.randomUUID(), ...form }),
    async logIn() {
      const { headers } = await call('POST', '/session', demoAccount)
      cookie = headers.get('set-cookie').split(';')[0]
      return this
    },
  }
}
