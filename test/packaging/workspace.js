// Folders outside the checkout, where nothing resolves that a user would not have.
import { randomUUID } from 'node:crypto'
import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync } from 'node:fs'
import { rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll } from 'vitest'
import { binOf, root } from '../../scripts/run.js'
import { attempt, serve, succeed } from './command.js'

/**
 * A temporary folder that lasts for the enclosing suite, as do the servers started in it. Set
 * KEEP_APPS to look at it afterwards.
 */
export function workspace(name) {
  const folder = join(realpathSync(tmpdir()), `upshot-${name}-${randomUUID().slice(0, 8)}`)
  const servers = []
  // Not before, or a suite that is skipped would leave its folder behind.
  beforeAll(() => void mkdirSync(folder))
  afterAll(async () => {
    await Promise.all(servers.map((server) => server.stop()))
    if (process.env.KEEP_APPS) process.stderr.write(`Kept ${folder}\n`)
    else rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  })

  // A command is named `name`, or `[package, name]` where the two differ.
  const script = (command) => {
    const [from, name = from] = [command].flat()
    return binOf(from, name, folder)
  }
  const path = (file) => join(folder, file)

  return {
    folder,
    path,
    read: (file) => readFileSync(path(file), 'utf8'),
    write: (file, text) => writeFileSync(path(file), text),
    /** Copies in a folder of the checkout. */
    copy: (from, to = '.') => cpSync(join(root, from), path(to), { recursive: true }),
    /** Adds packages to what the lockfile pins. */
    install: (...specs) => succeed(folder, 'npm', 'install', '--prefer-offline', ...specs),
    run: (command, ...args) => succeed(folder, process.execPath, script(command), ...args),
    attempt: (command, ...args) => attempt(folder, process.execPath, script(command), ...args),
    /** Starts a server on a free port, and gives its address. */
    async serve(command, ...args) {
      const server = await serve(folder, script(command), ...args)
      servers.push(server)
      return server.url
    },
  }
}

/** Rewrites the sources in a folder for the root package: `@upshot/react` is `upshot/react`. */
export function importFromRoot(folder) {
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue
    const file = join(entry.parentPath, entry.name)
    writeFileSync(file, readFileSync(file, 'utf8').replace(/@upshot(\/core)?/g, 'upshot'))
  }
}
