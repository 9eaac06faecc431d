// Builds the packages whose source is newer than their output. `--force` builds them all.
import { existsSync, readdirSync, rmSync, statSync, writeFileSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { root, runBin } from './run.js'

const builders = {
  core: ['typescript', 'tsc', '-p', 'tsconfig.build.json'],
  react: ['typescript', 'tsc', '-p', 'tsconfig.build.json'],
  svelte: ['@sveltejs/package', 'svelte-package', '-i', 'src', '--tsconfig', 'tsconfig.build.json'],
}

const newest = (folder) =>
  Math.max(
    ...readdirSync(folder, { recursive: true })
      .filter((file) => !/\.test(-d)?\./.test(file))
      .map((file) => statSync(join(folder, file)).mtimeMs),
  )

const stamps = join(root, 'node_modules/.cache/upshot')
mkdirSync(stamps, { recursive: true })

for (const [name, [from, bin, ...args]] of Object.entries(builders)) {
  const folder = join(root, 'packages', name)
  const [dist, stamp] = [join(folder, 'dist'), join(stamps, name)]
  const built = existsSync(dist) && existsSync(stamp) ? statSync(stamp).mtimeMs : 0
  if (built > newest(join(folder, 'src')) && !process.argv.includes('--force')) continue
  // Standard output is left alone: `npm pack --json` runs this script.
  console.error(`Building @upshot/${name}`)
  rmSync(stamp, { force: true })
  rmSync(dist, { recursive: true, force: true })
  runBin(from, bin, args, { cwd: folder, stdio: ['ignore', 2, 2] })
  writeFileSync(stamp, '')
}
