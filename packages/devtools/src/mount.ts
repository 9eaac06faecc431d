import { isObject, type Cache } from '@upshot/core'
import { checks, isServer, tableOf } from '@upshot/core/internal'
import { createElement, render } from 'preact'
import { Probe } from './model/probe.js'
import { Devtools } from './ui/devtools.js'
import { styles } from './ui/styles.js'

/**
 * What the devtools show, and where.
 *
 * @example
 * const options: DevtoolsOptions = { cache: createCache(), target: document.body }
 */
export interface DevtoolsOptions {
  /** The cache to show. By default, the first one that is seen at work. */
  cache?: Cache | undefined
  /** The element that the panel is added to. By default, the body. */
  target?: Element | ShadowRoot | undefined
}

/** What removes the panel that each target has. */
const mounted = /* @__PURE__ */ new WeakMap<Node, () => void>()

/**
 * Adds a button to the page, which opens a panel of queries and runs. It replaces any panel that the
 * target has, and does nothing on a server. Returns what removes it, and lifts all that it forced.
 *
 * @example
 * if (import.meta.env.DEV) mountDevtools()
 */
export function mountDevtools(options: DevtoolsOptions = {}): () => void {
  checkOptions(options)
  if (isServer() || typeof document === 'undefined') return () => {}

  // A script in the head runs before there is a body.
  const target = options.target ?? document.body ?? document.documentElement
  mounted.get(target)?.()

  const element = document.createElement('upshot-devtools')
  const root = element.attachShadow({ mode: 'open' })
  adoptStyles(root)
  // To the app, a key typed in here would look like a shortcut pressed outside any field.
  for (const type of ['keydown', 'keypress', 'keyup']) {
    root.addEventListener(type, (event) => event.stopPropagation())
  }
  target.append(element)
  const probe = new Probe(options.cache)
  render(createElement(Devtools, { probe, host: element }), root)

  function remove() {
    if (mounted.get(target) !== remove) return
    mounted.delete(target)
    render(null, root)
    element.remove()
    probe.close()
  }
  mounted.set(target, remove)
  return remove
}

function checkOptions(options: DevtoolsOptions) {
  if (!isObject(options as unknown))
    throw checks.wrong('mountDevtools: the options', 'an object', options)
  if ('table' in options)
    throw new TypeError('mountDevtools takes { cache }, not the cache itself.')
  const { cache, target, ...rest } = options
  const [unknown] = Object.keys(rest)
  if (unknown !== undefined) {
    throw new TypeError(`mountDevtools: "${unknown}" is unknown. The options are cache and target.`)
  }
  if (cache !== undefined) tableOf(cache)
  if (target !== undefined && typeof target?.append !== 'function') {
    throw checks.wrong('mountDevtools: target', 'an element', target)
  }
}

/** A sheet that a script builds needs no leave from a Content Security Policy, as `<style>` does. */
function adoptStyles(root: ShadowRoot) {
  // jsdom has none, and an app's tests should run with the panel in it.
  if (!root.adoptedStyleSheets) return
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(styles)
  root.adoptedStyleSheets = [sheet]
}
