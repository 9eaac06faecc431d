import { againstItself, interleave } from '../shared/rounds.js'
import { inBrowser } from './pages.js'

const UPSHOT = 'streams/upshot.jsx'
const PEER = 'streams/tanstack.jsx'

export const streams = inBrowser(async function* (open) {
  const pages = { [UPSHOT]: await open(UPSHOT), [PEER]: await open(PEER) }
  const samples = await interleave([UPSHOT, PEER], (file) => pages[file].work('fold', 100_000), {
    rounds: 7,
    warmUps: 1,
  })
  yield {
    work: 'Fold 100,000 chunks into one component',
    unit: 'ms',
    ours: samples[UPSHOT],
    against: 'TanStack Query `streamedQuery`',
    theirs: samples[PEER],
    target: 0.2,
  }

  const page = await open(UPSHOT)
  await page.work('send', 100_000)
  const early = await page.heap()
  await page.work('send', 900_000)
  yield {
    work: "The page's heap after 1,000,000 chunks, with only the latest kept",
    unit: 'B',
    ours: [await page.heap()],
    // One byte for each chunk would be well over this.
    ...againstItself('after 100,000', [early], 1.1),
  }
})
