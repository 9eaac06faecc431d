// @vitest-environment jsdom
import runtime from 'react-refresh/runtime'
import { expect, onTestFinished, test, vi } from 'vitest'

// React looks for the runtime as it loads.
runtime.injectIntoGlobalHook(globalThis)
const { act, createElement: h, useState } = await import('react')
const { createRoot } = await import('react-dom/client')
const { createCache, Ok, resource } = await import('@upshot/core')
const { CacheProvider, useAsyncResult, useResource } = await import('@upshot/react')

globalThis.IS_REACT_ACT_ENVIRONMENT = true

const hooks = {
  useAsyncResult: (task) => () => useAsyncResult(() => task(), []),
  useResource(task) {
    const greeting = resource('greeting', task, { freshFor: Infinity })
    return () => useResource(greeting())
  },
}

test.each(Object.keys(hooks))('%s runs a task again once it has been edited', async (name) => {
  const warn = vi.spyOn(console, 'warn')
  let mounts = 0
  /** Evaluates the component's module, as the bundler does after each save. */
  function evaluate(task) {
    const useGreeting = hooks[name](task)
    function Greeting() {
      const [mount] = useState(() => ++mounts)
      return `${useGreeting()[0].val} ${mount}`
    }
    runtime.register(Greeting, name)
    return Greeting
  }

  const container = document.createElement('div')
  const root = createRoot(container)
  onTestFinished(() => act(() => root.unmount()))
  const Greeting = evaluate(async () => Ok('Hello'))
  await act(async () => root.render(h(CacheProvider, { cache: createCache() }, h(Greeting))))
  expect(container.textContent).toBe('Hello 1')

  evaluate(async () => Ok('Howdy'))
  await act(async () => runtime.performReactRefresh())
  expect([container.textContent, warn.mock.calls]).toEqual(['Howdy 1', []])
})
