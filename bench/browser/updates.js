import { isWanted } from '../shared/flags.js'
import { inBrowser } from './pages.js'
import { atTenTimes, COUNT, sideBySide } from './races.js'

const TANSTACK = 'TanStack Query'

export const renders = inBrowser(async function* (open) {
  const file = 'react/resource-object.jsx'
  const peers = {
    SWR: 'react/swr-object.jsx',
    [TANSTACK]: 'react/tanstack-object.jsx',
    "Effect's atoms": 'react/atoms-object.jsx',
  }
  const each = 'per component of 2,000: `useResource` of an object'
  const again = `A render with nothing changed, ${each}`
  yield* sideBySide(open, { work: again, task: 'renderAgain', file, peers, target: 0.8 })
  const changed = `A new input and its load, ${each}`
  yield* sideBySide(open, { work: changed, task: 'changeInputs', file, peers, target: 0.6 })
})

export const select = inBrowser(async function* (open) {
  const [task, file, peer] = ['renameOne', 'react/resource-select.jsx', 'react/tanstack-select.jsx']
  const per = (count) => `One row of a list changes, per reader of ${count}: \`select\``
  const peers = { [TANSTACK]: peer }
  yield* sideBySide(open, { work: per('2,000'), task, file, peers, target: 0.5 })

  async function rendersOf(file) {
    const page = await open(file)
    const { renders } = await page.work(task, COUNT)
    await page.close()
    return [renders]
  }
  const work = 'Components rendered when one row of 2,000 changes: `select`'
  if (isWanted(work)) {
    const [ours, theirs] = [await rendersOf(file), await rendersOf(peer)]
    yield { work, unit: 'render', ours, against: TANSTACK, theirs, target: 1 }
  }

  yield* atTenTimes(open, { work: per('20,000'), task, file })
})

export const several = inBrowser(async function* (open) {
  const [task, file] = ['mountAndLoad', 'react/resources.jsx']
  const per = (count) => `Mount and load, per query of ${count}: \`useResources\``
  const peers = { '`useQueries`': 'react/tanstack-queries.jsx' }
  yield* sideBySide(open, { work: per('2,000'), task, file, peers, target: 0.5, rounds: 9 })
  yield* atTenTimes(open, { work: per('20,000'), task, file })
})

export const where = inBrowser(async function* (open) {
  const row = { task: 'invalidateTeam', file: 'cache/upshot.js', unit: 'ns' }
  const per = (count) => `Invalidating a tenth with \`where\`, per entry of ${count}`
  yield* sideBySide(open, {
    ...row,
    work: per('2,000'),
    peers: { [TANSTACK]: 'cache/tanstack.js' },
    rounds: 9,
  })
  yield* atTenTimes(open, { ...row, work: per('20,000') })
})
