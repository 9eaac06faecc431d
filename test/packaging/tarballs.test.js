// What is in the tarballs.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import { beforeAll, describe, expect, it } from 'vitest'
import { packages } from '../../scripts/packages.js'
import { binOf, root } from '../../scripts/run.js'
import { attempt, succeed } from './command.js'
import { pack, packRoot } from './pack.js'
import { workspace } from './workspace.js'

describe.each([
  ...packages.map(({ manifest, folderName }) => [manifest.name, (to) => pack(to, folderName)]),
  ['upshot', packRoot],
])('the tarball of %s', (_, make) => {
  const { folder, path } = workspace('tarball')
  const inside = (file) => join(path('package'), file)
  const read = (file) => readFileSync(inside(file), 'utf8')
  let tarball, files

  beforeAll(async () => {
    tarball = (await make(folder))[0]
    await succeed(folder, 'tar', '-xzf', tarball)
    files = readdirSync(inside('.'), { recursive: true })
      .map((file) => file.replaceAll('\\', '/'))
      // npm bundles what a bundled package depends on, as its authors published it.
      .filter((file) => !/^node_modules\/(eventsource-parser|idb|preact)\b/.test(file))
  })

  it('passes publint', async () => {
    const { messages, pkg } = await publint({ pkgDir: inside('.'), pack: false, strict: true })
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([])
  })

  it('passes Are the Types Wrong', async () => {
    const attw = binOf('@arethetypeswrong/cli', 'attw')
    const flags = ['--profile', 'esm-only', '--no-definitely-typed']
    const { status, output } = await attempt(folder, process.execPath, attw, tarball, ...flags)
    expect(status, output).toBe(0)
  })

  it('maps each module and declaration to a source that it holds', () => {
    const built = files.filter((file) => /(^|\/)dist\/.*\.(js|ts)$/.test(file))
    const unmapped = built.filter((file) => {
      const [, map] = /^\/\/# sourceMappingURL=(.+)$/m.exec(read(file)) ?? []
      if (!map) return true
      const { sources } = JSON.parse(read(join(dirname(file), map)))
      return !sources.length || !sources.every((to) => existsSync(inside(join(dirname(file), to))))
    })
    expect(built).not.toEqual([])
    expect(unmapped).toEqual([])
  })

  it('holds the licence', () => {
    expect(read('LICENSE')).toBe(readFileSync(join(root, 'LICENSE'), 'utf8'))
  })

  it('holds a README', () => {
    expect(files).toContain('README.md')
  })

  it('holds no test, and no dependency but its own packages and what they need', () => {
    const stray = /\.test(-d)?\.|fixtures|node_modules\/(?!@upshot)/
    expect(files.filter((file) => stray.test(file))).toEqual([])
  })
})
