// The script of the page. It is bundled, so the browser has its own copy of the library.
import { createCache, hydrate, resource } from '@upshot/core'
import { act } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { HydratedRouter } from 'react-router/dom'
import { flushSync, hydrate as hydrateSvelte } from 'svelte'
import { Page } from './Page.jsx'
import SveltePage from './Page.svelte'
import { manifest, routeModules } from './router.jsx'

const cache = createCache()

const hydrators = {
  React: (target, props) =>
    hydrateRoot(target, <Page {...props} />, { onRecoverableError: console.error }),
  ReactRouter(_, { user }) {
    // The router's own module script would set these two, but jsdom runs no modules.
    window.__reactRouterManifest = manifest
    window.__reactRouterRouteModules = routeModules(user)
    hydrateRoot(document, <HydratedRouter />, { onRecoverableError: console.error })
  },
  Svelte: (target, props) => hydrateSvelte(SveltePage, { target, props }),
}

window.app = {
  /** Takes in what the server dehydrated. */
  receive: (data) => hydrate(cache, data),

  set: (id, value) => cache.set(resource('user', () => {})(id), value),

  start(framework, { task, freshFor, ...props }) {
    const user = resource('user', task, { freshFor })
    hydrators[framework](document.querySelector('main'), { ...props, cache, user, task })
  },

  /** Makes a change, and lets both frameworks come to rest. */
  async settle(change) {
    window.IS_REACT_ACT_ENVIRONMENT = true
    await act(async () => void change())
    // A streamed boundary hydrates in its own time.
    window.IS_REACT_ACT_ENVIRONMENT = false
    flushSync()
  },
}
