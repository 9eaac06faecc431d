import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineConfig } from 'vitest/config'
import { sourceOfEntry } from './scripts/packages.js'

// Unit tests read the source, so they need no build. The `built` project checks what ships.
const alias = sourceOfEntry

const inBrowser = [
  'packages/!(core)/src/**/*.test.*',
  'packages/core/src/{engine,cache,pages,ssr,owner,entities,tanstack}/**/*.test.*',
  'test/{conformance,manual,model}/**/*.test.*',
]
const onServer = ['**/*.server.test.*']
// These need a process of their own. The cost test counts steps only in code that is new to V8.
const alone = ['packages/**/cost.test.*', '**/*.alone.test.*']
const ignored = ['**/node_modules/**', '**/dist/**', '**/.svelte-kit/**', 'integration/**']

// No test depends on speed, and a busy machine can stall one for longer than the default 5 s.
const patience = { testTimeout: 60_000, hookTimeout: 60_000 }

const inSharedProcess = { isolate: false, setupFiles: ['scripts/fresh-file.js'], ...patience }

const inJsdom = (compilerOptions, test) => ({
  plugins: [svelte({ configFile: false, compilerOptions })],
  resolve: { alias, conditions: ['browser'] },
  test: {
    environment: 'jsdom',
    // Vitest loads an inlined module anew for each file. These set globals or hold Svelte's state.
    server: { deps: { inline: [/@testing-library\/svelte/, /fake-indexeddb\/auto/] } },
    ...test,
  },
})

export default defineConfig({
  test: {
    // The default leaves one core free, which on two cores is half of them.
    maxWorkers: '100%',
    projects: [
      {
        resolve: { alias },
        test: {
          name: 'core',
          ...inSharedProcess,
          include: ['packages/core/src/**/*.test.*', 'test/migrating/**/*.test.*'],
          exclude: [...ignored, ...inBrowser, ...onServer, ...alone],
          typecheck: {
            enabled: true,
            tsconfig: 'tsconfig.type-tests.json',
            include: ['packages/*/src/**/*.test-d.*', 'test/**/*.test-d.*'],
          },
        },
      },
      inJsdom(
        {},
        {
          name: 'dom',
          ...inSharedProcess,
          include: inBrowser,
          exclude: [...ignored, ...onServer, ...alone],
        },
      ),
      inJsdom(
        { experimental: { async: true } },
        {
          name: 'svelte-async',
          ...inSharedProcess,
          include: [
            'packages/svelte/src/**/*.test.*',
            'test/{conformance,svelte-async}/**/*.test.*',
          ],
          exclude: [...ignored, ...onServer, ...alone],
          env: { SVELTE_ASYNC: 'true' },
        },
      ),
      inJsdom({}, { name: 'alone', include: alone, exclude: ignored, ...patience }),
      {
        plugins: [svelte({ configFile: false })],
        resolve: { alias },
        test: {
          name: 'server',
          include: onServer,
          exclude: [...ignored, 'playground/**'],
          ...patience,
        },
      },
      {
        test: {
          name: 'built',
          include: [
            '{playground,bench,scripts}/**/*.test.*',
            'test/{hosts,packaging,types,docs,api,devtools,offline,owner,browser,clients}/**/*.test.*',
          ],
          exclude: ignored,
          globalSetup: 'playground/test/shared-pages.js',
          testTimeout: 120_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
})
