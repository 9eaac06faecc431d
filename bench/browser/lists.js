import { interleave } from '../shared/rounds.js'
import { inBrowser } from './pages.js'

export const paged = inBrowser(async function* (open) {
  const pages = {
    ours: await open('react/pages.jsx'),
    theirs: await open('react/tanstack-infinite.jsx'),
  }
  const contend = (name) => pages[name].work('loadPages', 200)
  const samples = await interleave(Object.keys(pages), contend, { rounds: 15, warmUps: 3 })
  yield {
    work: 'Load 200 pages of 50 rows: `usePages`',
    unit: 'ms',
    ...samples,
    against: '`useInfiniteQuery`, flattened',
    target: 0.5,
  }
})
