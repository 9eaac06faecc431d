import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { preprocess } from 'svelte/compiler'
import ts from 'typescript'

/** Finishes the Svelte components that svelte-package wrote to `dist`. */
export async function finishComponents(dist) {
  for (const name of readdirSync(dist).filter((name) => name.endsWith('.svelte'))) {
    const file = join(dist, name)
    // Under `nodenext`, TypeScript looks for the types of `A.svelte` only in `A.d.svelte.ts`.
    copyFileSync(`${file}.d.ts`, file.replace(/svelte$/, 'd.svelte.ts'))
    writeFileSync(file, await withoutTypes(readFileSync(file, 'utf8')))
  }
}

/** Early releases of Svelte 5 fail on some type annotations, such as that of a parameter. */
async function withoutTypes(component) {
  const compilerOptions = { target: 'esnext', verbatimModuleSyntax: true }
  const script = ({ content }) => ({ code: ts.transpile(content, compilerOptions), attributes: {} })
  const { code } = await preprocess(component, { script })
  // A snippet has the same parameters as a function.
  return code.replace(
    /(?<=\{#snippet )\w+\(.*\)(?=\})/g,
    (signature) => /\w+\(.*\)/.exec(ts.transpile(`function ${signature} {}`, compilerOptions))[0],
  )
}
