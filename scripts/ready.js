// Installs and builds whatever is missing, so that each npm script works on a fresh clone.
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { root, run } from './run.js'

const changedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  run('npm', ['install', '--include=dev', '--no-save'], { shell: process.platform === 'win32' })
}
run(process.execPath, ['scripts/build.js', ...process.argv.slice(2)])
