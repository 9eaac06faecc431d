// One app with both frameworks, installed outside the checkout in each of the two ways.
import { existsSync } from 'node:fs'
import { beforeAll, describe, expect, it } from 'vitest'
import { browserPath } from '../browser.js'
import { succeed } from './command.js'
import { gitUrl, pack } from './pack.js'
import { lockedSpec, pinLikeCheckout } from './pins.js'
import { shows, visitor } from './visit.js'
import { importFromRoot, workspace } from './workspace.js'

const dependencies = [
  ...['react', 'react-dom', '@types/react', '@types/react-dom', '@vitejs/plugin-react'],
  ...['svelte', 'svelte-check', '@sveltejs/vite-plugin-svelte', 'typescript', 'vite'],
]

const fromTarballs = (folder) => pack(folder, 'core', 'react', 'svelte', 'offline', 'devtools')

async function fromGit(folder, app) {
  importFromRoot(app.path('src'))
  return [await gitUrl(folder)]
}

const clientPeers = ['@trpc/client', '@trpc/server', 'openapi-fetch']

const clientsFromTarballs = (folder) => pack(folder, 'trpc', 'openapi')

/** The root package has the clients already. */
function clientsFromGit(_, app) {
  importFromRoot(app.path('clients'))
  return []
}

const visit = visitor()

describe.each([
  ['the tarballs', fromTarballs, clientsFromTarballs],
  ['a git URL', fromGit, clientsFromGit],
])('an app installed from %s', (_, specs, clientSpecs) => {
  const [source, app] = [workspace('source'), workspace('app')]

  beforeAll(async () => {
    app.copy('test/packaging/app')
    pinLikeCheckout(app, dependencies)
    await app.install(...(await specs(source.folder, app)))
  })

  it('passes tsc, declarations included', async () => {
    expect(await app.attempt(['typescript', 'tsc'])).toEqual({ status: 0, output: '' })
  })

  it('passes svelte-check', async () => {
    const { output } = await app.attempt('svelte-check', '--output', 'machine')
    expect(output).toMatch(/ 0 ERRORS 0 WARNINGS/)
  })

  it('builds with Vite, without a warning', async () => {
    expect(await app.attempt('vite', 'build', '--logLevel', 'warn')).toEqual({
      status: 0,
      output: '',
    })
  })

  describe.skipIf(!browserPath).each(['preview', 'dev'])('under vite %s', (command) => {
    let url
    beforeAll(async () => (url = await app.serve('vite', command, '--host', '127.0.0.1')))

    it.each(['react', 'svelte'])('renders a value, then a failure, in %s', async (framework) => {
      const page = await visit(url)
      await shows(page, `${framework}-name`, 'ADA')
      await page.fill(`#${framework}-id`, 'bob')
      await shows(page, `${framework}-name`, 'Failed: unknown')
    })

    it('shows the default cache in the devtools', async () => {
      const page = await visit(url)
      await page.getByRole('button', { name: 'Open Upshot devtools' }).click()
      await expect
        .poll(() => page.getByRole('option').allInnerTexts(), { timeout: 60_000 })
        .toContainEqual(expect.stringMatching(/Done\s+2 readers/))
    })

    it('sends a write through an outbox', async () => {
      await shows(await visit(url), 'outbox', 'sent')
    })

    it('shares one cache between the frameworks', async () => {
      const page = await visit(url)
      await shows(page, 'react-count', '1')
      await shows(page, 'svelte-count', '1')
      await page.click('#react-count')
      await shows(page, 'svelte-count', '2')
    })
  })

  it('has none of the peers of the typed clients', () => {
    const folders = ['node_modules', 'node_modules/upshot/node_modules']
    const places = folders.flatMap((folder) => clientPeers.map((peer) => `${folder}/${peer}`))
    expect(places.filter((place) => existsSync(app.path(place)))).toEqual([])
  })

  it('compiles and runs the typed clients, once it has their peers', async () => {
    app.copy('test/packaging/clients', 'clients')
    await app.install(...clientPeers.map(lockedSpec), ...(await clientSpecs(source.folder, app)))
    expect(await app.attempt(['typescript', 'tsc'], '-p', 'clients')).toEqual({
      status: 0,
      output: '',
    })
    const output = await succeed(app.folder, process.execPath, 'clients/clients.js')
    expect(output).toBe('trpc openapi tanstack\n')
  })
})
