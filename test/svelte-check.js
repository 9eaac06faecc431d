import { binOf } from '../scripts/run.js'
import { attempt } from './packaging/command.js'

/** The problems that svelte-check finds in a project, in its TypeScript files too. */
export async function svelteCheck(folder) {
  const flags = ['--tsconfig', 'tsconfig.json', '--output', 'machine-verbose']
  const { output } = await attempt(folder, 'node', binOf('svelte-check'), ...flags)
  return [...output.matchAll(/^\d+ (\{.*)$/gm)].map(([, json]) => JSON.parse(json))
}
