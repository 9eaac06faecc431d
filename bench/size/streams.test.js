import { expect, test } from 'vitest'
import { bundle } from './bundle.js'
import { bundles } from './bundles.js'

const withHook = ({ imports }) => ({
  ...imports,
  '@upshot/react': [...imports['@upshot/react'], 'useStream'],
})

const hasFolder = ({ modules }, folder) => modules.some((id) => id.includes(`/dist/${folder}/`))

test.for(['hook', 'cache', 'store'])('the %s bundle has nothing of streams', async (name) => {
  expect(hasFolder(await bundle(bundles[name].imports), 'streams')).toBe(false)
})

test('useStream brings no cache', async () => {
  const built = await bundle(withHook(bundles.hook))
  expect([hasFolder(built, 'streams'), hasFolder(built, 'cache')]).toEqual([true, false])
})

test.for([
  ['hook', 1800],
  ['cache', 1550],
])('useStream adds to the %s bundle at most %i bytes', async ([name, budget]) => {
  const [before, after] = [
    await bundle(bundles[name].imports),
    await bundle(withHook(bundles[name])),
  ]
  expect(after.bytes - before.bytes).toBeLessThanOrEqual(budget)
})
