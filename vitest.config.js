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
const ignored = ['**/node_modules/**', '**/dist/**', '**/.svelte-kit/**']

export default defineConfig({
  test: {
    projects: [
      {
        resolve: { alias },
        test: {
          name: 'core',
          include: ['packages/core/src/**/*.test.*', 'test/migrating/**/*.test.*'],
          exclude: [...ignored, ...inBrowser, ...onServer],
          typecheck: {
            enabled: true,
            tsconfig: 'tsconfig.type-tests.json',
            include: ['packages/*/src/**/*.test-d.*', 'test/**/*.test-d.*'],
          },
        },
      },
      {
        plugins: [svelte({ configFile: false })],
        resolve: { alias, conditions: ['browser'] },
        test: {
          name: 'dom',
          environment: 'jsdom',
          include: inBrowser,
          exclude: [...ignored, ...onServer],
          server: { deps: { inline: [/@testing-library\/svelte/] } },
        },
      },
      {
        plugins: [
          svelte({ configFile: false, compilerOptions: { experimental: { async: true } } }),
        ],
        resolve: { alias, conditions: ['browser'] },
        test: {
          name: 'svelte-async',
          environment: 'jsdom',
          include: [
            'packages/svelte/src/**/*.test.*',
            'test/{conformance,svelte-async}/**/*.test.*',
          ],
          exclude: [...ignored, ...onServer],
          env: { SVELTE_ASYNC: 'true' },
          server: { deps: { inline: [/@testing-library\/svelte/] } },
        },
      },
      {
        plugins: [svelte({ configFile: false })],
        resolve: { alias },
        test: { name: 'server', include: onServer, exclude: [...ignored, 'playground/**'] },
      },
      {
        test: {
          name: 'built',
          include: [
            '{playground,bench}/**/*.test.*',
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
