import { isWanted } from '../shared/flags.js'
import { interleave } from '../shared/rounds.js'
import { inBrowser } from './pages.js'

/** How many rows are drawn. With 20, as in a virtual list, much of the time is React's own. */
const views = { 'the last 20 drawn': 20, 'the last one drawn': 1 }

export const paged = inBrowser(async function* (open) {
  const pages = {
    ours: await open('react/pages.jsx'),
    theirs: await open('react/tanstack-infinite.jsx'),
  }
  for (const [view, inView] of Object.entries(views)) {
    const work = `Load 200 pages of 50 rows, ${view}: \`usePages\``
    if (!isWanted(work)) continue
    const contend = (name) => pages[name].work('loadPages', 200, inView)
    const samples = await interleave(Object.keys(pages), contend, { rounds: 31, warmUps: 5 })
    yield { work, unit: 'ms', ...samples, against: '`useInfiniteQuery`, flattened', target: 0.5 }
  }
})
