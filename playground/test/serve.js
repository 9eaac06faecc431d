import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

/**
 * Runs the server as `npm start` does. Resolves once it has printed its address, and rejects with
 * what it printed if it exits first.
 */
export async function serve(args, mode = 'production') {
  const child = spawn(process.execPath, ['--import', 'tsx', 'server/main.ts', ...args], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    env: { ...process.env, NODE_ENV: mode },
  })
  const closed = once(child, 'close')
  let output = ''
  child.stderr.on('data', (text) => (output += text))

  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const address = /is at (\S+)\/\n/.exec((output += text))
      if (address) resolve(address[1])
    })
    closed.then(([status]) => reject(new Error(`Exit ${status}: ${output}`)), reject)
  })
  return { url, stop: () => (child.kill(), closed) }
}
