import { readdir, readFile } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'
import { codeToHtml } from 'shiki'
import type { Plugin } from 'vite'

const id = 'virtual:demo-sources'
const themes = { light: 'github-light-high-contrast', dark: 'github-dark-default' }

/** Highlights the demos at build time, so what a page shows is the code that it runs. */
export const demoSources = (folder: string): Plugin => ({
  name: 'demo-sources',
  resolveId: (source) => (source === id ? `\0${id}` : undefined),
  async load(source) {
    if (source !== `\0${id}`) return
    const sources: Record<string, string> = {}
    for (const file of await readdir(folder, { recursive: true })) {
      const lang = extname(file).slice(1)
      if (!['ts', 'tsx', 'svelte'].includes(lang)) continue
      this.addWatchFile(join(folder, file))
      const code = await readFile(join(folder, file), 'utf8')
      sources[file.replaceAll(sep, '/')] = await codeToHtml(code.trimEnd(), {
        lang,
        themes,
        defaultColor: 'light-dark()',
        // A slow machine would otherwise leave the rest of a line plain.
        tokenizeTimeLimit: 0,
      })
    }
    return `export default ${JSON.stringify(sources)}`
  },
})
