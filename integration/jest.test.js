import { expect, it } from 'vitest'
import { blocks } from '../test/docs/pages.js'
import { installedApp } from './app.js'

const app = installedApp(['jest'], ['react'])

it("loads the packages in Jest, with the manual's settings and not without", async () => {
  const [jest, babel] = blocks.filter(
    ({ page, language }) => page.endsWith('testing.md') && language === 'json',
  )
  const run = () => app.attempt('jest', '--runInBand', '--no-cache', '--no-watchman', '--no-color')
  app.write('babel.config.json', babel.content)
  expect((await run()).output).toMatch(/Test Suites: 2 failed/)

  app.write('jest.config.json', jest.content)
  expect(await run()).toEqual({ status: 0, output: expect.stringMatching(/Tests: +2 passed/) })
})
