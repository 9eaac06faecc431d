import { beforeAll } from 'vitest'
import { pack } from '../test/packaging/pack.js'
import { workspace } from '../test/packaging/workspace.js'

/**
 * An app outside the checkout, made of these folders of integration/. It has what its lockfile
 * pins, and the tarballs of core and these adapters.
 */
export function installedApp(folders, adapters) {
  const app = workspace(folders[0].replaceAll('/', '-'))
  beforeAll(async () => {
    for (const folder of folders) app.copy(`integration/${folder}`)
    await app.install(...(await pack(app.folder, 'core', ...adapters)))
  })
  return app
}

/** The path of each request that the page's scripts make from now on. */
export function fetchesOf(page) {
  const paths = []
  page.on('request', (request) => {
    if (request.resourceType() === 'fetch') paths.push(new URL(request.url()).pathname)
  })
  return paths
}
