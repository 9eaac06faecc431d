import { isWanted } from '../shared/flags.js'
import { againstItself } from '../shared/rounds.js'
import { inBrowser } from './pages.js'
import { atTenTimes, sideBySide } from './races.js'

/** Upshot's ways to load, and the page of each. */
const ours = {
  '`useAsyncResult`': 'react/async-result.jsx',
  '`useResource`': 'react/resource.jsx',
  '`asyncResultStore`': 'svelte/async-result.js',
  '`resourceStore`': 'svelte/resource.js',
}

const mounting = (name, file = ours[name]) => ({
  work: `Mount and load, per component of 2,000: ${name}`,
  task: 'mountAndLoad',
  file,
})

export const hook = inBrowser(async function* (open) {
  // These rounds are short, so it takes more of them to hold the median still.
  const rounds = 101
  yield* sideBySide(open, {
    ...mounting('`useAsyncResult`'),
    peers: { '`useEffect`': 'react/effect.jsx' },
    target: 1.5,
    rounds,
  })
  yield* sideBySide(open, {
    ...mounting('`useAsyncResult`, its signal and `<Match>`', 'react/async-result-match.jsx'),
    peers: { '`useEffect` with an `AbortController`': 'react/effect-abort.jsx' },
    rounds,
  })
})

export const resource = inBrowser((open) =>
  sideBySide(open, {
    ...mounting('`useResource`'),
    peers: {
      SWR: 'react/swr.jsx',
      'TanStack Query': 'react/tanstack.jsx',
      "Effect's atoms": 'react/atoms.jsx',
    },
    target: 0.6,
  }),
)

export const store = inBrowser(async function* (open) {
  const peer = '@tanstack/svelte-query'
  const rows = sideBySide(open, {
    ...mounting('`resourceStore`'),
    peers: { [peer]: 'svelte/tanstack.js', '`{#await}` (the floor)': 'svelte/await.js' },
  })
  for await (const row of rows) yield row.against === peer ? { ...row, target: 0.5 } : row
})

export const devtools = inBrowser(async function* (open) {
  for (const name of ['`useAsyncResult`', '`useResource`']) {
    const file = ours[name].replace('.jsx', '-devtools.js')
    const peers = { 'itself without them': ours[name] }
    const race = { ...mounting(`${name}, devtools closed`, file), peers, rounds: 101 }
    for await (const row of sideBySide(open, race)) yield { ...row, below: 1.1 }
  }
})

export const scale = inBrowser(async function* (open) {
  for (const [name, file] of Object.entries(ours)) {
    const work = `Mount and load, per component of 20,000: ${name}`
    yield* atTenTimes(open, { work, task: 'mountAndLoad', file })
  }
})

export const leaks = inBrowser(async function* (open) {
  for (const [name, file] of Object.entries(ours)) {
    const work = `Heap after 102,000 more mounts and unmounts: ${name}`
    if (!isWanted(work)) continue
    const page = await open(file, '?evict')
    // Both figures are taken after the same kind of batch, with the code compiled.
    await page.work('churn', 21_000)
    const before = await page.heap()
    await page.work('churn', 102_000)
    const after = await page.heap()
    await page.close()
    yield {
      work,
      unit: 'kB',
      ours: [after / 1000],
      ...againstItself('after 21,000', [before / 1000], 1.1),
    }
  }
})
