import { CacheProvider } from '@upshot/react'
import { Activity, createElement, Fragment, StrictMode, useLayoutEffect } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

/** Used again, because React adds more than a hundred listeners to each new one. */
const containers = []

/**
 * A React tree behind the face of a Svelte store, so that one set of rules holds for both. Its
 * subscriber gets each state that is committed. Without a subscriber the tree is hidden.
 */
export function reactStore({ cache, strict, useRead, input }) {
  const container = containers.pop() ?? document.createElement('div')
  const root = createRoot(container)
  let subscriber

  function Probe({ input }) {
    const [current, controls] = useRead(input)
    useLayoutEffect(() => {
      Object.assign(store, controls, { current })
      subscriber?.(current)
    })
  }

  function render() {
    const probe = createElement(Probe, { input })
    const activity = createElement(Activity, { mode: subscriber ? 'visible' : 'hidden' }, probe)
    const app = createElement(CacheProvider, { cache }, activity)
    flushSync(() => root.render(createElement(strict ? StrictMode : Fragment, null, app)))
  }

  const store = {
    subscribe(run) {
      subscriber = run
      render()
      return () => {
        subscriber = undefined
        render()
      }
    },
    setInput(next) {
      input = next
      render()
    },
    destroy() {
      root.unmount()
      containers.push(container)
    },
  }
  return store
}
