import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../../scripts/run.js'

const lock = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'))
const versionOf = (name) => [name, lock.packages[`node_modules/${name}`].version]

/** What to hand to `npm install` for the version that the checkout locks. */
export const lockedSpec = (name) => versionOf(name).join('@')

/** Makes an app depend on these packages, and on theirs, in the versions that the checkout locks. */
export function pinLikeCheckout(app, names) {
  const dependencies = Object.fromEntries(names.map(versionOf))
  // npm drops from a lockfile whatever the app does not need.
  const locked = Object.entries(lock.packages).filter(
    ([path, { link }]) => path.startsWith('node_modules/') && !link,
  )
  const packages = { '': { dependencies }, ...Object.fromEntries(locked) }
  app.write('package.json', JSON.stringify({ private: true, type: 'module', dependencies }))
  app.write('package-lock.json', JSON.stringify({ lockfileVersion: 3, packages }))
}
