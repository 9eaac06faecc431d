// One app, rendered on a server and hydrated in StrictMode. The dev server keeps React's warnings on.
import { beforeAll, describe, expect, it } from 'vitest'
import { browserPath } from '../test/browser.js'
import { attempt, succeed } from '../test/packaging/command.js'
import { shows, visitor } from '../test/packaging/visit.js'
import { visitHeld } from './api.js'
import { installedApp } from './app.js'
import { testLintRules } from './lint-rules.js'

const visit = visitor()

function behaves(app) {
  let url

  beforeAll(async () => {
    await app.run('vite', 'build', '--ssr', 'src/server.tsx')
    const markup = await succeed(app.folder, process.execPath, 'dist/server.js')
    app.write('index.html', app.read('index.html').replace('<!--app-->', markup))
    url = await app.serve('vite', '--host', '127.0.0.1')
  })

  async function open() {
    const [page, api] = await visitHeld(visit, url)
    await api.arrival('users/1')
    return [page, api]
  }

  it('renders the cache on a server, and a load as Pending', () => {
    expect(app.read('index.html')).toMatch(/"user">Loading<.*"motto">Steady</)
  })

  describe.skipIf(!browserPath)('in the browser', () => {
    it('hydrates, and makes one request', async () => {
      const [page, api] = await open()
      await api.ok('users/1', 'Ada')
      await shows(page, 'user', 'Ada 0')
      expect(api).toMatchObject({ asked: ['users/1'], aborted: [] })
    })

    it('aborts the load for an old input', async () => {
      const [page, api] = await open()
      await page.fill('#id', '2')
      await api.err('users/2', 'Gone')
      await shows(page, 'user', 'Gone!')
      expect(api.aborted).toEqual(['users/1'])
    })

    it('keeps the value, and the state of its branch, through a reload', async () => {
      const [page, api] = await open()
      await api.ok('users/1', 'Ada')
      await page.click('#user button')
      await page.click('#reload')
      await shows(page, 'reload', 'Refreshing')
      await shows(page, 'user', 'Ada 1')
      await api.ok('users/1', 'Ada L')
      await shows(page, 'user', 'Ada L 1')
    })

    it('shows a patch, and takes it back when the action fails', async () => {
      const [page, api] = await open()
      await page.click('#save')
      await shows(page, 'save', 'Pending')
      await shows(page, 'motto', 'Onward')
      await api.err('save/Onward', 'Refused')
      await shows(page, 'save', 'Failed')
      await shows(page, 'motto', 'Steady')
    })

    it('suspends for one request', async () => {
      const [page, api] = await open()
      await page.click('#news button')
      await shows(page, 'news', 'Waiting')
      await api.ok('news', 'All well')
      await shows(page, 'news', 'All well')
      await api.ok('users/1', 'Ada')
      await shows(page, 'user', 'Ada 0')
      expect(api.asked).toEqual(['users/1', 'news'])
    })
  })

  return { served: async (path) => (await fetch(url + path)).text() }
}

describe('the oldest React', () => {
  const app = installedApp(['react/oldest', 'react/app'], ['react'])
  behaves(app)

  it('passes tsc with its own types', async () => {
    expect(await app.attempt(['typescript', 'tsc'])).toEqual({ status: 0, output: '' })
  })

  it('can be required, without a warning, as the same copy that is imported', async () => {
    expect(await attempt(app.folder, process.execPath, 'required.cjs')).toEqual({
      status: 0,
      output: '{"html":"42","oneCopy":true}\n',
    })
  })
})

describe('React Compiler', () => {
  const app = installedApp(['react/compiler', 'react/app'], ['react'])
  const { served } = behaves(app)

  it('compiles each of the five components', async () => {
    expect((await served('/src/App.tsx')).match(/const \$ = _c\(/g)).toHaveLength(5)
  })

  describe('the lint rules', () => testLintRules(app))
})
