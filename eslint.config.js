import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import svelte from 'eslint-plugin-svelte'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** The folders of core. Each may import those before it, and none after. */
const layers =
  'values match engine async cache ssr pages streams owner entities watch http tanstack'

/** The same inside `cache/`, for values. Types may point either way, since they make no circle. */
const cacheLayers = 'queries runs store write cache read'

const upward = (names) => `^(\\.\\./)+(${[...names, 'index', 'internal'].join('|')})\\b`

/** The patterns that a layer may not import: the layers after it. */
function patternsFor(list, layer, options) {
  const names = list.split(' ')
  const message = `A folder may import only those before it in: ${list}.`
  return { regex: upward(names.slice(names.indexOf(layer) + 1)), message, ...options }
}

const restrict = (folder, patterns) => ({
  files: [`packages/core/src/${folder}/**`],
  ignores: ['**/*.test.*', '**/*.test-d.*', '**/fixtures/**'],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
})

const inCore = (layer) => [
  patternsFor(layers, layer),
  {
    regex: layer === 'http' ? '^(?!\\.|eventsource-parser$)' : '^[^.]',
    message: 'Core has one dependency, eventsource-parser, and only http may import it.',
  },
]

const importDirection = [
  ...layers.split(' ').map((layer) => restrict(layer, inCore(layer))),
  ...cacheLayers
    .split(' ')
    .map((layer) =>
      restrict(`cache/${layer}`, [
        ...inCore('cache'),
        patternsFor(cacheLayers, layer, { allowTypeImports: true }),
      ]),
    ),
]

export default defineConfig(
  globalIgnores(['**/dist', '**/.svelte-kit', '**/.next', '**/.cache']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      // A variant without a payload is written `Off: {}`.
      '@typescript-eslint/no-empty-object-type': ['error', { allowObjectTypes: 'always' }],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.{js,ts}'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['**/*.{jsx,tsx}', 'packages/react/src/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': [
        'error',
        { additionalHooks: '^(useAsyncResult|useLoading)$' },
      ],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  importDirection,
)
