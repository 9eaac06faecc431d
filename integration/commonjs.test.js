import { expect, it } from 'vitest'
import { attempt } from '../test/packaging/command.js'
import { installedApp } from './app.js'

const app = installedApp(['react/oldest'], ['react'])

it('can be required, without a warning, as the same copy that is imported', async () => {
  expect(await attempt(app.folder, process.execPath, 'required.cjs')).toEqual({
    status: 0,
    output: '{"html":"42","oneCopy":true}\n',
  })
})
