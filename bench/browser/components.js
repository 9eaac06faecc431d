import { FLAT, interleave } from '../shared/rounds.js'
import { median } from '../shared/table.js'
import { inBrowser } from './pages.js'

const COUNT = 2000

/** Upshot's ways to load, and the page of each. */
const ours = {
  '`useAsyncResult`': 'react/async-result.jsx',
  '`useResource`': 'react/resource.jsx',
  '`asyncResultStore`': 'svelte/async-result.js',
  '`resourceStore`': 'svelte/resource.js',
}

/** Times contenders, given by name as `[file, count]`, in microseconds per component. */
async function race(open, contenders, options) {
  const pages = {}
  for (const [name, [file]] of Object.entries(contenders)) pages[name] = await open(file)
  const contend = (name) => pages[name].work('mountAndLoad', contenders[name][1])
  const samples = await interleave(Object.keys(pages), contend, options)
  for (const page of Object.values(pages)) await page.close()
  return samples
}

/** Times one of ours beside its peers. Gives a row for each peer, the fastest first. */
async function sideBySide(open, name, peers, { file = ours[name], rounds = 21 } = {}) {
  const files = Object.entries({ [name]: file, ...peers })
  const contenders = Object.fromEntries(files.map(([name, file]) => [name, [file, COUNT]]))
  const samples = await race(open, contenders, { rounds, warmUps: 5 })
  const work = `Mount and load, per component of 2,000: ${name}`
  return Object.keys(peers)
    .map((against) => ({
      work,
      unit: 'µs',
      ours: samples[name],
      against,
      theirs: samples[against],
    }))
    .sort((a, b) => median(a.theirs) - median(b.theirs))
}

export const hook = inBrowser(async function* (open) {
  // These rounds are short, so it takes more of them to hold the median still.
  const rounds = 101
  const [plain] = await sideBySide(
    open,
    '`useAsyncResult`',
    { '`useEffect`': 'react/effect.jsx' },
    { rounds },
  )
  yield { ...plain, target: 1.5 }
  yield* await sideBySide(
    open,
    '`useAsyncResult`, its signal and `<Match>`',
    { '`useEffect` with an `AbortController`': 'react/effect-abort.jsx' },
    { rounds, file: 'react/async-result-match.jsx' },
  )
})

export const resource = inBrowser(async function* (open) {
  const [faster, slower] = await sideBySide(open, '`useResource`', {
    SWR: 'react/swr.jsx',
    'TanStack Query': 'react/tanstack.jsx',
  })
  yield { ...faster, target: 0.5 }
  yield slower
})

export const store = inBrowser(async function* (open) {
  const peer = '@tanstack/svelte-query'
  const rows = await sideBySide(open, '`resourceStore`', {
    [peer]: 'svelte/tanstack.js',
    '`{#await}` (the floor)': 'svelte/await.js',
  })
  yield* rows.reverse().map((row) => (row.against === peer ? { ...row, target: 0.5 } : row))
})

export const devtools = inBrowser(async function* (open) {
  for (const name of ['`useAsyncResult`', '`useResource`']) {
    const file = ours[name].replace('.jsx', '-devtools.js')
    const peers = { 'itself without them': ours[name] }
    const [row] = await sideBySide(open, `${name}, devtools closed`, peers, { file, rounds: 101 })
    yield { ...row, below: 1.1 }
  }
})

export const scale = inBrowser(async function* (open) {
  for (const [name, file] of Object.entries(ours)) {
    const contenders = { small: [file, COUNT], large: [file, COUNT * 10] }
    const { small, large } = await race(open, contenders, { rounds: 9, warmUps: 5 })
    yield {
      work: `Mount and load, per component of 20,000: ${name}`,
      unit: 'µs',
      ours: large,
      against: 'itself at 2,000',
      theirs: small,
      target: FLAT,
    }
  }
})

export const leaks = inBrowser(async function* (open) {
  for (const [name, file] of Object.entries(ours)) {
    const page = await open(file, '?evict')
    // Both figures are taken after the same kind of batch, with the code compiled.
    await page.work('churn', 21_000)
    const before = await page.heap()
    await page.work('churn', 102_000)
    const after = await page.heap()
    await page.close()
    yield {
      work: `Heap after 102,000 more mounts and unmounts: ${name}`,
      unit: 'kB',
      ours: [after / 1000],
      against: 'itself after 21,000',
      theirs: [before / 1000],
      target: 1.1,
    }
  }
})
