// Vitest's global setup. Building the pages takes seconds, so all suites share one build per mode.
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serve } from './serve.js'

/**
 * Answers `GET /production` or `GET /development` with the address of a playground in that mode.
 * Each starts when it is first asked for, so a run with no browser suite builds nothing.
 */
export default async function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'upshot-pages-'))
  const playgrounds = {}

  const directory = createServer((request, response) => {
    const mode = request.url === '/development' ? 'development' : 'production'
    playgrounds[mode] ??= serve(['--port', '0', '--db', join(folder, `${mode}.db`)], mode)
    playgrounds[mode].then(
      ({ url }) => response.end(url),
      (error) => response.writeHead(500).end(error.message),
    )
  })
  await once(directory.listen(0, '127.0.0.1'), 'listening')
  project.provide('playgroundDirectory', `http://127.0.0.1:${directory.address().port}`)

  return async function teardown() {
    directory.close()
    await Promise.allSettled(Object.values(playgrounds).map(async (one) => (await one).stop()))
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  }
}
