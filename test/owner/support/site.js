// A site for one test, whose sessions are in real cookies.
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'

const [{ text: script }] = buildSync({
  entryPoints: [fileURLToPath(new URL('page.js', import.meta.url))],
  bundle: true,
  write: false,
  // Without the repository's paths, so that it takes the built packages and not their source.
  tsconfigRaw: {},
  define: { 'process.env.NODE_ENV': '"production"' },
}).outputFiles

/** Its server does not check a write's owner, so a write that is sent wrongly shows in `notes`. */
export async function startSite() {
  /** The user of each session id. */
  const sessions = new Map()
  let lastSession = 0
  const site = {
    sessions,
    /** Each note that was added, as `user: text`. */
    notes: [],
    /** The paths for which the network is down. The page itself always loads, as from a service worker. */
    down: /^$/,
    losesLogOutReply: false,
  }

  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, site.origin)
    const session = /session=(\d+)/.exec(request.headers.cookie)?.[1]
    const user = sessions.get(session)
    const send = (type, body, status = 200) =>
      response.writeHead(status, { 'Content-Type': type }).end(body)
    function reply(value, status) {
      // Caching is turned off by `no-cache`, since `no-store` would keep the page out of Back's memory.
      response.setHeader('Cache-Control', 'no-cache')
      send('application/json', JSON.stringify(value), status)
    }
    function logIn(name) {
      sessions.set(`${++lastSession}`, name)
      response.setHeader('Set-Cookie', `session=${lastSession}; Path=/; HttpOnly`)
      return name
    }

    if (site.down.test(pathname)) return request.socket.destroy()
    switch (`${request.method} ${pathname}`) {
      case 'GET /':
        return send('text/html', '<!doctype html><body><script src="/page.js"></script>')
      case 'GET /page.js':
        return send('text/javascript; charset=utf-8', script)
      // Pages that the server renders, without the app.
      case 'GET /log-out':
        sessions.delete(session)
        return send('text/html', 'Logged out')
      case 'GET /log-in':
        return send('text/html', logIn(searchParams.get('user')))
      case 'POST /api/session':
        return reply(logIn(await json(request)))
      case 'DELETE /api/session':
        sessions.delete(session)
        return site.losesLogOutReply ? request.socket.destroy() : reply(null)
    }
    if (!user) return reply('Log in first', 401)
    if (pathname === '/api/notes') site.notes.push(`${user}: ${(await json(request)).text}`)
    reply(pathname === '/api/drafts' ? `drafts of ${user}` : user)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const close = () => (server.close(), server.closeAllConnections())
  return Object.assign(site, { origin: `http://127.0.0.1:${server.address().port}`, close })
}
