// A site for one test: its page, and an API of notes that numbers its rows.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'

const here = (file) => fileURLToPath(new URL(file, import.meta.url))

const idb = buildSync({
  stdin: {
    contents: `export { openDB } from 'idb'`,
    resolveDir: here('../../../packages/offline'),
  },
  bundle: true,
  write: false,
  globalName: 'idb',
}).outputFiles[0].text

const scripts = {
  '/page.js': buildSync({
    entryPoints: [here('page.js')],
    bundle: true,
    write: false,
    // The repository's own settings would lead to the source, and not to what ships.
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"production"' },
  }).outputFiles[0].text,
  '/released.js': idb + readFileSync(here('release-0.1.0.bundle')),
}

const PAGE = '<!doctype html><script src="/released.js"></script><script src="/page.js"></script>'

/** Each site has a port of its own, so it shares no storage, lock or channel with another. */
export async function startSite() {
  const replies = new Map()
  const site = {
    notes: [],
    /** What it has carried out, in order, as `name input`. It knows a repeat by its id. */
    applied: [],
    /** The name of each write that it was sent, repeats and failures included. */
    received: [],
    /** How many more writes it takes before the network goes. Reads fail once it is 0. */
    writesLeft: Infinity,
    /** Whether it leaves writes unanswered. */
    isSilent: false,
  }
  let lastId = 0

  function carryOut(name, input) {
    const note = site.notes.find(({ id }) => id === input.id)
    if (input.text === 'bad') return [422, 'Refused']
    if ('id' in input && !note) return [404, 'No such note']
    site.applied.push(`${name} ${Object.values(input).join(' ')}`)
    if (name === 'create') site.notes.push({ ...input, id: ++lastId })
    if (name === 'edit') note.text = input.text
    if (name === 'remove') site.notes.splice(site.notes.indexOf(note), 1)
    return [200, { id: lastId }]
  }

  async function answer(request) {
    if (request.method === 'GET') return site.writesLeft ? [200, site.notes] : [503, 'Offline']
    const { name, id, input } = await json(request)
    site.received.push(name)
    if (site.isSilent) return new Promise(() => {})
    if (!site.writesLeft) return [503, 'Offline']
    if (replies.has(id)) return replies.get(id)
    site.writesLeft--
    const reply = carryOut(name, input)
    if (reply[0] === 200) replies.set(id, reply)
    return reply
  }

  const server = createServer(async (request, response) => {
    const { url } = request
    if (url in scripts)
      response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(scripts[url])
    else if (url !== '/api') response.writeHead(200, { 'Content-Type': 'text/html' }).end(PAGE)
    else {
      const [status, body] = await answer(request).catch(() => [400, 'Cut off'])
      response.writeHead(status, { 'Cache-Control': 'no-store' }).end(JSON.stringify(body))
    }
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const { port } = server.address()
  const close = () => (server.close(), server.closeAllConnections())
  return Object.assign(site, { port, origin: `http://127.0.0.1:${port}`, close })
}
