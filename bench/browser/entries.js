import { againstItself, interleave } from '../shared/rounds.js'
import { inBrowser } from './pages.js'

const UPSHOT = 'cache/upshot.js'

export const heap = inBrowser(async function* (open) {
  const size = 20_000
  async function bytesPerEntry(file) {
    const page = await open(file)
    // A first filling compiles the code, which is no cost of an entry.
    await page.work('fill', 1000)
    await page.work('fill', 0)
    const before = await page.heap()
    await page.work('fill', size)
    const value = ((await page.heap()) - before) / size
    await page.close()
    return { value }
  }
  const peer = 'cache/tanstack.js'
  const samples = await interleave([UPSHOT, peer], bytesPerEntry, { rounds: 3 })
  yield {
    work: 'Heap per cached entry',
    unit: 'B',
    ours: samples[UPSHOT],
    against: 'TanStack Query',
    theirs: samples[peer],
    target: 0.5,
  }
})

export const cache = inBrowser(async function* (open) {
  const pages = { small: await open(UPSHOT), large: await open(UPSHOT) }
  async function row(work, unit, smaller, contend) {
    const options = { rounds: 9, warmUps: 2 }
    const { small, large } = await interleave(Object.keys(pages), contend, options)
    return { work, unit, ours: large, ...againstItself(smaller, small) }
  }

  yield row('`cache.load`, per entry of 100,000', 'µs', 'at 10,000', (name) =>
    pages[name].work('fill', name === 'large' ? 100_000 : 10_000),
  )
  await pages.small.work('fill', 100)
  for (const operation of ['peek', 'set', 'invalidate']) {
    yield row(`\`cache.${operation}\` of one query in 100,000`, 'ns', 'in 100', (name) =>
      pages[name].work('operate', operation),
    )
  }
})
