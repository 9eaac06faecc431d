import { mount, unmount } from 'svelte'
import { afterEach } from 'vitest'
import { sandbox as kitSandbox } from '../../packages/svelte/src/fixtures/kit.svelte.js'
import { changes } from '../conformance/support/label.js'
import { settle } from '../conformance/support/time.js'
import App from './fixtures/App.svelte'

const layouts = [
  'no await',
  'an await of the input and the state',
  'an await of the state',
  'an await of the input',
  'an await under a test of the state',
]

/** Each way to read a store, in each layout of the page. */
export const pages = [
  ...layouts.map((layout) => ({ read: '$store', layout })),
  ...layouts.map((layout) => ({ read: '.current', layout })),
  // Svelte does not enter a block for a change of a `$store` alone, until the batch is over.
  { read: '.current', layout: 'an await in a block of its own' },
]

const mounted = []

export const unmountAll = () => settle(() => mounted.splice(0).forEach((app) => unmount(app)))

/** The sandbox of the adapter's tests, which first unmounts the apps. */
export function sandbox() {
  kitSandbox()
  afterEach(unmountAll)
}

/** Mounts the app. Each `await` in its markup lasts until the test calls `resolve`. */
export async function mountApp({ shown = true, ...props }) {
  const page = $state({ id: 1, clicks: 0, shown })
  const awaits = []
  const slow = (value) => new Promise((resolve) => awaits.push(() => resolve(value)))

  const target = document.createElement('div')
  const text = () => target.querySelector('p')?.textContent.trim()
  const painted = []
  const observer = new MutationObserver(() => painted.push(text()))
  observer.observe(target, { subtree: true, childList: true, characterData: true })

  mounted.push(mount(App, { target, props: { ...props, page, slow } }))
  await settle()

  return {
    page,
    get text() {
      return text()
    },
    get clicks() {
      return Number(target.querySelector('i').textContent)
    },
    /** Each text that has been in the document since the last call. */
    takePainted: () => changes(painted.splice(0)),
    /** Ends one of the awaits under way, if there is any. */
    resolveOne: (index) => settle(awaits.splice(index % awaits.length, 1)[0]),
    /** Ends the awaits one by one, and those that this brings. */
    async resolve() {
      for (let count = 0; awaits.length; count++) {
        if (count > 50) throw new Error('The page never comes to rest.')
        await settle(awaits.shift())
      }
    },
  }
}
