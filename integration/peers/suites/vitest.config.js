import { svelte } from '@sveltejs/vite-plugin-svelte'
import { internals } from './internals.js'

/** The tests that fail for what the older framework itself does. */
const excused = [
  // Before 5.58, Svelte stalls an effect root whose parent is destroyed in the tick that woke it.
  'outlives the component that made it',
  // Svelte 5.34 hands this error to the boundary twice.
  'read as .current.*refuses a time that turns bad later',
  // Svelte 5.34 adds the component stack to the message.
  'Svelte.*of a query that has no pages is named',
  'Svelte.*bad input is named, and starts nothing: [0-3]',
  // In Svelte 5.34, the new block's live store starts before the old block's has stopped.
  'closes the old live stream first',
  // React 18 always logs a thrown string, and the suites allow no log.
  '(React|watch).*its own throw of fatal',
]

const configFor = (isAsync) => ({
  plugins: [
    internals,
    svelte({
      configFile: false,
      compilerOptions: isAsync ? { experimental: { async: true } } : {},
    }),
  ],
  esbuild: { jsx: 'automatic' },
  resolve: { conditions: ['browser'] },
  test: {
    include: [
      '{test/conformance,packages/svelte}/**/*.test.*',
      ...(isAsync ? ['test/svelte-async/awaits.test.js'] : []),
    ],
    exclude: ['**/node_modules/**', '**/*.server.test.*'],
    env: isAsync ? { SVELTE_ASYNC: 'true' } : {},
    testNamePattern: new RegExp(`^(?!.*(${excused.join('|')}))`),
    environment: 'jsdom',
    setupFiles: ['caught-errors.jsx'],
    maxWorkers: 1,
    isolate: false,
    testTimeout: 60_000,
    server: { deps: { inline: [/@testing-library\/svelte/, /@upshot/] } },
  },
})

export default ({ mode }) => configFor(mode === 'async')
