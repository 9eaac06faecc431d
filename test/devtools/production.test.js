import { expect, test } from 'vitest'
import { bundleSource } from '../../bench/size/bundle.js'
import { blocks } from '../docs/pages.js'

const { content: lines } = blocks.find(({ page }) => page === 'docs/devtools.md')
const app = `export { createCache } from '@upshot/core'\n`
const CONDITION = 'import.meta.env.DEV'

test.each([
  ['the lines in the manual', lines],
  ['their form without Vite', lines.replace(CONDITION, "process.env.NODE_ENV !== 'production'")],
  ['their form for upshot/devtools', lines.replace('@upshot/devtools', '../entries/devtools.js')],
])('%s add nothing to a production build', async (_, lines) => {
  const [without, withLines] = [await bundleSource(app), await bundleSource(app + lines)]
  expect(withLines.code).toBe(without.code)
})

test('without the condition, the panel is in the build', async () => {
  const { modules } = await bundleSource(app + lines.replace(CONDITION, 'true'))
  expect(modules.join('\n')).toMatch(/devtools\/dist\/ui\/panel/)
})
