// Builds the packages whose source is newer than their output. `--force` builds them all.
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { finishComponents } from './components.js'
import { packages } from './packages.js'
import { binOf, root, run } from './run.js'

const tsc = [binOf('typescript', 'tsc'), '-p', 'tsconfig.build.json']
const sveltePackage = binOf('@sveltejs/package', 'svelte-package')

// svelte-package writes no source maps and reports no errors, so tsc writes the modules again.
const forSvelte = [[sveltePackage, '-i', 'src', '--tsconfig', 'tsconfig.build.json'], tsc]

const newest = (folder) =>
  Math.max(
    ...readdirSync(folder, { recursive: true })
      .filter((file) => !/\.test(-d)?\./.test(file))
      .map((file) => statSync(join(folder, file)).mtimeMs),
  )

const stamps = join(root, 'node_modules/.cache/upshot')
mkdirSync(stamps, { recursive: true })

for (const { folderName: name, folder, manifest } of packages) {
  const commands = manifest.exports['.'].svelte ? forSvelte : [tsc]
  const [dist, stamp] = [join(folder, 'dist'), join(stamps, name)]
  const built = existsSync(dist) && existsSync(stamp) ? statSync(stamp).mtimeMs : 0
  if (built > newest(join(folder, 'src')) && !process.argv.includes('--force')) continue
  // Standard output is left alone: `npm pack --json` runs this script.
  console.error(`Building @upshot/${name}`)
  rmSync(stamp, { force: true })
  rmSync(dist, { recursive: true, force: true })
  for (const args of commands) run(process.execPath, args, { cwd: folder, stdio: ['ignore', 2, 2] })
  await finishComponents(dist)
  writeFileSync(stamp, '')
}
