import reactHooks from 'eslint-plugin-react-hooks'

export default [
  reactHooks.configs.flat.recommended,
  {
    files: ['**/*.jsx'],
    languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
    rules: {
      'react-hooks/exhaustive-deps': [
        'error',
        { additionalHooks: '^(useAsyncResult|useLoading)$' },
      ],
    },
  },
]
