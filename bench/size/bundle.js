import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import { build, esmExternalRequirePlugin } from 'vite'
import { folder } from '../shared/folders.js'
import { inProduction } from '../shared/production.js'

const entry = join(folder, 'entry.js')
const frameworks = [/^(react|react-dom|svelte)($|\/)/]

/** The bundle of an app that uses these imports, given as names by package. */
export const bundle = (imports) =>
  bundleSource(
    Object.entries(imports)
      .map(([from, names]) => `export { ${names} } from '${from}'`)
      .join('\n'),
  )

/**
 * Builds what a production app would ship for this source, without the framework. Gives the
 * gzipped size, and the modules that have code in the bundle.
 */
export async function bundleSource(source) {
  const { output } = await inProduction(() =>
    build({
      root: folder,
      configFile: false,
      logLevel: 'error',
      plugins: [
        svelte({ configFile: false }),
        // Also covers `require('react')`, which would otherwise cost SWR a shim.
        esmExternalRequirePlugin({ external: frameworks }),
        {
          name: 'entry',
          resolveId: (id) => (id === entry ? id : null),
          load: (id) => (id === entry ? source : null),
        },
      ],
      // An app build, since library mode leaves whitespace in.
      build: { write: false, rolldownOptions: { input: entry, preserveEntrySignatures: 'strict' } },
    }),
  )
  if (output.length !== 1) throw new Error(`Expected one chunk, got ${output.length}.`)
  const [{ code, modules }] = output
  return {
    code,
    bytes: gzipSync(code, { level: 9 }).length,
    modules: Object.keys(modules).filter((id) => modules[id].renderedLength > 0),
  }
}
