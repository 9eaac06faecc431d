// The ways Upshot reaches a user. Each gives what to hand to `npm install`.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { root } from '../../scripts/run.js'
import { succeed } from './command.js'

async function packWith(folder, ...flags) {
  const output = await succeed(root, 'npm', 'pack', '--pack-destination', folder, ...flags)
  return output.match(/^\S+\.tgz$/gm).map((file) => join(folder, file))
}

/** Packs the named packages, as last built, into `folder`. */
export const pack = (folder, ...names) =>
  packWith(folder, ...names.map((name) => `--workspace=packages/${name}`))

/** Packs the root package, which bundles the others. */
export const packRoot = (folder) => packWith(folder)

/** Commits the checkout as it stands, without what git ignores, to a new repository in `folder`. */
export async function gitUrl(folder) {
  const author = ['-c', 'user.name=Upshot', '-c', 'user.email=upshot@example.com']
  const git = (...args) => succeed(root, 'git', `--git-dir=${folder}`, '--work-tree=.', ...args)
  await succeed(folder, 'git', 'init', '--bare')
  await git('add', '--all')
  await git(...author, 'commit', '--no-verify', '--no-gpg-sign', '--message=Snapshot')
  return `git+${pathToFileURL(folder)}`
}
