import { fileURLToPath } from 'node:url'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import { JSDOM, VirtualConsole } from 'jsdom'
import { build } from 'vite'
import { onTestFinished } from 'vitest'

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))

/** The page's script, with the development builds of both frameworks, which warn of a mismatch. */
async function bundle() {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    mode: 'development',
    define: { 'process.env.NODE_ENV': '"development"' },
    plugins: [svelte({ configFile: false, compilerOptions: { dev: true } })],
    resolve: {
      conditions: ['browser', 'development'],
      alias: [
        { find: '@upshot/core/internal', replacement: path('../../packages/core/src/internal.ts') },
        { find: /^@upshot\/(\w+)$/, replacement: path('../../packages/$1/src/index.ts') },
      ],
    },
    build: {
      write: false,
      minify: false,
      lib: { entry: path('app/client.jsx'), formats: ['iife'], name: 'client' },
    },
  })
  return output[0].code
}

const script = await bundle()

/**
 * Opens HTML in a window of its own, which shares no global with the server. Its `requests` are
 * answered by hand, and `problems` lists what it logged or threw.
 */
export function openPage(html, { streaming = false, url } = {}) {
  const [problems, requests] = [[], []]
  const virtualConsole = new VirtualConsole()
  for (const level of ['error', 'warn', 'jsdomError']) {
    virtualConsole.on(level, (problem) => problems.push(String(problem)))
  }
  const { window } = new JSDOM(`<!doctype html><body>${html}`, {
    runScripts: 'dangerously',
    pretendToBeVisual: true,
    virtualConsole,
    url,
    // React's `act` and React Router need these, and jsdom has none.
    beforeParse: (window) =>
      Object.assign(window, {
        MessageChannel,
        ReadableStream,
        TransformStream,
        WritableStream,
        TextEncoder,
        TextEncoderStream,
        TextDecoder,
      }),
  })
  onTestFinished(() => window.close())
  window.eval(script)
  const { app, document } = window
  // React gives up on a boundary that is still open when the response has ended.
  if (streaming) Object.defineProperty(document, 'readyState', { value: 'loading' })
  const task = (input) => new Promise((resolve) => requests.push({ input, resolve }))
  const find = (id) => document.getElementById(id)

  return {
    window,
    problems,
    find,
    html: (id) => find(id).innerHTML.replaceAll(/<!--.*?-->/g, ''),
    asked: () => requests.map(({ input }) => input),
    /** Hydrates the cache with each script of data that it has not had yet. */
    receive() {
      for (const data of document.querySelectorAll('script[type="application/json"]')) {
        app.receive(window.JSON.parse(data.textContent))
        data.remove()
      }
    },
    start: (framework, props) => app.settle(() => app.start(framework, { ...props, task })),
    set: (id, value) => app.settle(() => app.set(id, value)),
    click: () => app.settle(() => document.querySelector('button').click()),
    answer: (input, result) =>
      app.settle(() => requests.findLast((request) => request.input === input).resolve(result)),
    /** Adds a later part of a streamed response, and runs its scripts. */
    append(part) {
      const holder = document.body.appendChild(document.createElement('div'))
      holder.innerHTML = part
      for (const { text } of holder.querySelectorAll('script:not([type])')) window.eval(text)
    },
  }
}
