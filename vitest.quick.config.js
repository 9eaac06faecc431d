// npm run test:quick: the unit, conformance and type tests. They need no network and no browser.
import { defineConfig } from 'vitest/config'
import everything from './vitest.config.js'

const slow = ['test/{model,manual,server-rendering}/**']

const projects = everything.test.projects
  .filter(({ test }) => ['core', 'dom', 'alone', 'server'].includes(test.name))
  .map(({ test, ...project }) => ({
    ...project,
    test: { ...test, exclude: [...test.exclude, ...slow] },
  }))

export default defineConfig({ test: { ...everything.test, projects } })
