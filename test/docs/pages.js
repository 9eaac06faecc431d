import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import MarkdownIt from 'markdown-it'
import { root } from '../../scripts/run.js'

const inFolder = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`)

/** Each page of the manual, with its parsed Markdown. */
export const pages = [
  'README.md',
  ...['docs', 'docs/contributing'].flatMap(inFolder).filter((path) => path.endsWith('.md')),
  ...inFolder('packages').map((folder) => `${folder}/README.md`),
].map((path) => ({
  path,
  tokens: new MarkdownIt().parse(readFileSync(join(root, path), 'utf8'), {}),
}))

/** Each fenced block. Its `file` is the name that its first line gives it in a comment, if any. */
export const blocks = pages.flatMap(({ path, tokens }) =>
  tokens
    .filter(({ type }) => type === 'fence')
    .map(({ info, content, map }) => ({
      page: path,
      line: map[0] + 1,
      language: info.trim(),
      file: /^(?:\/\/|<!--) (\S+\.(?:tsx?|svelte))\b/.exec(content)?.[1],
      content,
    })),
)
