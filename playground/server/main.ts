import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { start } from './start'

const usage = `Usage: npm start -- [options]

  --port N   The port to listen on (default 5173; 0 takes any free one)
  --db FILE  The SQLite file (default playground/blog.db)
  --dev      Serve the pages from their source, with hot reload
  --help     Show this text`

async function main() {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: '5173' },
      db: { type: 'string', default: fileURLToPath(new URL('../blog.db', import.meta.url)) },
      dev: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  })
  if (values.help) return console.log(usage)
  const port = Number(values.port)
  if (!/^\d+$/.test(values.port) || port > 65_535) {
    throw new Error(`--port takes a number from 0 to 65535, not "${values.port}".`)
  }

  const url = await start({ port, database: resolve(values.db), dev: values.dev })
  console.log(`
  The Upshot playground is at ${url}/

  React blog   ${url}/react/
  Svelte blog  ${url}/svelte/
  Demos        ${url}/demos/
`)
}

main().catch(({ code, message, port }: NodeJS.ErrnoException & { port?: number }) => {
  if (code === 'EADDRINUSE') console.error(`Port ${port} is in use. Try: npm start -- --port 0`)
  else console.error(code?.startsWith('ERR_PARSE_ARGS') ? `${message}\n\n${usage}` : message)
  process.exit(1)
})
