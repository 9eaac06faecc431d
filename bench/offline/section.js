// The outbox in Chromium, with its databases on a real disk.
import { createServer } from 'node:http'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { folder } from '../shared/folders.js'
import { againstItself, interleave } from '../shared/rounds.js'

const ROUNDS = { rounds: 9, warmUps: 1 }

/** Cross-origin isolation gives `performance.now()` its finest resolution. */
const headers = {
  'Content-Type': 'text/html',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}

export async function* outbox() {
  const { launchChromium } = await import('../../test/offline/support/chromium.js')
  const [script] = buildSync({
    entryPoints: [join(folder, 'offline/page.js')],
    bundle: true,
    write: false,
    // The repository's own settings would lead to the source, and not to what ships.
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"production"' },
  }).outputFiles
  const servers = []
  const browser = await launchChromium()

  /** Opens a page with a queue on disk. Each has a port, and so databases, of its own. */
  async function open(name, size) {
    const server = createServer((_, response) => response.writeHead(200, headers).end())
    servers.push(server)
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    const page = await browser.newPage({ type: 'window' })
    await page.goto(`http://127.0.0.1:${server.address().port}`)
    await page.evaluate(script.text)
    const work = (name, ...args) =>
      page.evaluate((name, args) => globalThis.works[name](...args), name, args)
    await work('leave', 'ada', name, size)
    return work
  }

  try {
    yield* longQueue(open)
    yield await reopening(open)
    yield await behindSaves(open)
  } finally {
    await browser.close()
    for (const server of servers) server.close()
  }
}

async function* longQueue(open) {
  const pages = { large: await open('rename', 10_000), small: await open('rename', 100) }
  for (const work of Object.values(pages)) await work('start', 'ada')
  for (const half of ['send', 'delivery']) {
    const contend = (name) => pages[name]('sendAndDeliver', half)
    const { large, small } = await interleave(Object.keys(pages), contend, ROUNDS)
    const work = `Outbox: one ${half} with 10,000 queued`
    yield { work, unit: 'ms', ours: large, ...againstItself('with 100', small) }
  }
}

async function reopening(open) {
  const sizes = { large: 1000, small: 100 }
  const pages = {
    large: await open('append', sizes.large),
    small: await open('append', sizes.small),
  }
  const contend = (name) => pages[name]('reopen', 'ada', sizes[name])
  const { large, small } = await interleave(Object.keys(pages), contend, ROUNDS)
  const work = 'Outbox: reopen with 1,000 patches on one list, for each'
  return { work, unit: 'ms', ours: large, ...againstItself('with 100', small) }
}

async function behindSaves(open) {
  const page = await open('rename', 1)
  await page('start', 'ada')
  const sizes = { behind: 5000, alone: 0 }
  const contend = (name) => page('sendBehind', sizes[name])
  const { behind, alone } = await interleave(Object.keys(sizes), contend, { rounds: 5, warmUps: 1 })
  const work = 'Outbox: one send behind 5,000 saves'
  return { work, unit: 'ms', ours: behind, ...againstItself('alone', alone, 3) }
}
