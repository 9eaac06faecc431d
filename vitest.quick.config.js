// npm run test:quick: the unit, conformance and type tests. They need no network and no browser.
import { defineConfig } from 'vitest/config'
import everything from './vitest.config.js'

const slow = ['test/{model,manual,server-rendering}/**']

// These load a second copy of the library, which the next file in their process would be given.
const reloading = [
  'packages/core/src/cache/cost.test.js',
  'packages/core/src/values/{boundary,unexpected}.test.js',
]

// Files share a process: loading jsdom and both frameworks for each takes longer than its tests.
const shared = everything.test.projects
  .filter(({ test }) => ['core', 'dom', 'server'].includes(test.name))
  .map(({ test, ...project }) => ({
    ...project,
    test: { ...test, exclude: [...test.exclude, ...slow, ...reloading], isolate: false },
  }))

const isolated = { resolve: shared[0].resolve, test: { name: 'isolated', include: reloading } }

export default defineConfig({ test: { projects: [...shared, isolated], maxWorkers: '100%' } })
