// React Native's bundler and engine, without React Native.
import { expect, it } from 'vitest'
import { attempt } from '../test/packaging/command.js'
import { installedApp } from './app.js'

const app = installedApp(['metro'], [])

const binaries = { 'linux x64': 'linux64-bin', 'darwin x64': 'osx-bin', 'win32 x64': 'win64-bin' }
const folder = binaries[`${process.platform} ${process.arch}`]

function bundle(unstable_enablePackageExports) {
  const resolver = { unstable_enablePackageExports, useWatchman: false }
  const config = { resolver, cacheStores: [], maxWorkers: 1 }
  app.write('metro.config.js', `module.exports = ${JSON.stringify(config)}`)
  return app.attempt('metro', 'build', 'main.js', '--out', 'bundle.js', '--minify', 'false')
}

it('needs package exports in Metro', async () => {
  expect((await bundle(false)).output).toMatch(/resolve module .?@upshot\/core/)
  expect(await bundle(true)).toMatchObject({ status: 0 })
})

it.skipIf(!folder)('runs streams and generators in Hermes', async () => {
  const hermes = app.path(`node_modules/hermes-engine-cli/${folder}/hermes`)
  const { output } = await attempt(app.folder, hermes, '-w', 'bundle.js')
  expect(output).toMatch(/^\{/)
  expect(JSON.parse(output)).toEqual({
    hasSymbol: false,
    events: ['a', 'b'],
    listener: 'Ok(1)',
    live: 'Ok(1)',
    generator: 'Ok(1)',
    iter: [1],
    gen: 'Ok(2)',
    genErr: 'Err(no)',
  })
})
