import { fileURLToPath } from 'node:url'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { demoSources } from './site/demo-sources.ts'

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  root: here('.'),
  appType: 'mpa',
  logLevel: 'warn',
  plugins: [react(), svelte({ configFile: false }), demoSources(here('demos'))],
  build: {
    reportCompressedSize: false,
    rolldownOptions: {
      input: ['404', 'index', 'demos/index', 'react/index', 'svelte/index'].map((page) =>
        here(`${page}.html`),
      ),
      checks: { pluginTimings: false },
    },
  },
  // The database and the seed hold drafts, and the dev server would hand them to anyone.
  server: { fs: { deny: ['*.db', '*.db-*', '**/playground/server/**', '.env*', '**/.git/**'] } },
})
