import type { RequestListener, Server } from 'node:http'
import { fileURLToPath } from 'node:url'
import { getRequestListener } from '@hono/node-server'
import { Result } from '@upshot/core'
import { Hono } from 'hono'
import { secureHeaders } from 'hono/secure-headers'
import { getMimeType } from 'hono/utils/mime'
import { build, createServer, type Rolldown } from 'vite'

const configFile = fileURLToPath(new URL('../vite.config.ts', import.meta.url))

const missing = '/404.html'

/** The HTML file of the app that owns an address. Each app routes the rest in the browser. */
function entryFor(url: string) {
  const app = /^\/(react|svelte|demos)(?=[/?]|$)/.exec(url)?.[0]
  if (app) return `${app}/index.html`
  return /^\/(\?|$)/.test(url) ? '/index.html' : missing
}

/** Builds the pages, and serves them from memory: nothing on disk can go stale or be asked for. */
export async function builtPages(): Promise<RequestListener> {
  const { output } = (await build({
    configFile,
    build: { write: false },
  })) as Rolldown.RolldownOutput
  const files = new Map(
    output.map((file) => [
      `/${file.fileName}`,
      Buffer.from(file.type === 'chunk' ? file.code : file.source),
    ]),
  )
  const contentSecurityPolicy = {
    defaultSrc: ["'self'", 'data:'],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'", "'unsafe-inline'"],
  }

  const app = new Hono().use(secureHeaders({ contentSecurityPolicy })).get('*', (c) => {
    const { pathname } = new URL(c.req.url)
    if (Result.from(() => decodeURIComponent(pathname)).isErr()) {
      return c.text('This address has a broken % escape.', 400)
    }
    const isAsset = pathname.startsWith('/assets/')
    const name = isAsset ? pathname : entryFor(pathname)
    const file = files.get(name)
    if (!file) return c.notFound()
    return c.body(file, name === missing ? 404 : 200, {
      'Content-Type': getMimeType(name) ?? 'application/octet-stream',
      'Cache-Control': isAsset ? 'max-age=31536000, immutable' : 'no-cache',
    })
  })
  return getRequestListener(app.fetch)
}

/** Serves the pages from their source, with hot reload over the same port. */
export async function livePages(server: Server): Promise<RequestListener> {
  const vite = await createServer({ configFile, server: { middlewareMode: true, ws: { server } } })
  return (request, response) => {
    if (request.headers.accept?.includes('text/html')) request.url = entryFor(request.url!)
    vite.middlewares(request, response)
  }
}
