// Runs commands in an app as its author would from a fresh terminal.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { stripVTControlCharacters } from 'node:util'

// What `npm run` and Vitest set would tie the app to this checkout, or make it a test build.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(VITEST.*|NODE_ENV|NODE_PATH|npm_(package_.*|config_local_prefix))$/.test(name),
)

const env = {
  ...Object.fromEntries(inherited),
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
}

function start(cwd, command, args) {
  const shell = command === 'npm' && process.platform === 'win32'
  const child = spawn(command, args, { cwd, env, shell, stdio: ['ignore', 'pipe', 'pipe'] })
  let printed = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (printed += text))
  }
  return { child, closed: once(child, 'close'), output: () => stripVTControlCharacters(printed) }
}

/** Runs a command to its end, and gives its exit status and all that it printed. */
export async function attempt(cwd, command, ...args) {
  const { closed, output } = start(cwd, command, args)
  const [status] = await closed
  return { status, output: output() }
}

/** Gives what a command printed, or throws that if it fails. */
export async function succeed(cwd, command, ...args) {
  const { status, output } = await attempt(cwd, command, ...args)
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed in ${cwd}:\n${output}`)
  return output
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return String(port)
}

/** Starts a server on Node with a free `--port`, and waits until it prints its loopback address. */
export async function serve(cwd, ...args) {
  const withPort = [...args, '--port', await freePort()]
  const { child, closed, output } = start(cwd, process.execPath, withPort)
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const address = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(output())
      if (address) resolve(address[0])
    })
    closed.then(() => reject(new Error(`The server stopped:\n${output()}`)), reject)
  })
  // Without this, a server that dies later shows only as a refused connection.
  closed.then(() => child.killed || console.error(`The server stopped:\n${output()}`))
  return { url, stop: () => (child.kill(), closed) }
}
