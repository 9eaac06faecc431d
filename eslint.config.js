import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import svelte from 'eslint-plugin-svelte'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** The folders of core. Each may import those before it, and none after. */
const layers = ['values', 'match', 'engine', 'async', 'cache', 'pages', 'streams', 'http']

const importDirection = layers.map((layer, index) => ({
  files: [`packages/core/src/${layer}/**`],
  ignores: ['**/*.test.*', '**/*.test-d.*', '**/fixtures/**'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...layers.slice(index + 1), 'index', 'internal'].join('|')})\\b`,
            message: `Imports point up the list ${layers.join(', ')}; never down.`,
          },
          {
            regex: layer === 'http' ? '^(?!\\.|eventsource-parser$)' : '^[^.]',
            message: 'Core has one dependency, eventsource-parser, and only http may import it.',
          },
        ],
      },
    ],
  },
}))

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
  importDirection,
)
