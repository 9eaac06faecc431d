import { createCache } from '@upshot/core'
import { beforeEach, describe } from 'vitest'
import { fakeResource } from '../support/api.js'
import { changes, label } from '../support/label.js'
import { settle, track } from '../support/time.js'
import { reactDriver } from './react.jsx'
import { svelteDriver } from './svelte.js'
import { watchDriver } from './watch.js'

export const react = reactDriver({ strict: false })
export const svelte = svelteDriver({ read: '$store' })

const inReact = [react, reactDriver({ strict: true })]
const inSvelte = [svelte, svelteDriver({ read: '.current' })]

// The suite runs a second time for Svelte's async mode, which is nothing to React.
const drivers = process.env.SVELTE_ASYNC ? inSvelte : [...inReact, ...inSvelte, watchDriver]

let ids = 0

/** One component that uses Upshot, and the record of its renders. */
export class Probe {
  frames = []

  constructor(props) {
    this.props = { ...props, id: ++ids, record: this.#record }
  }

  #record = (input, state, controls) => {
    const { refreshing, previous, phase } = controls
    const text = label(state, refreshing)
    this.frames.push({ input, state, refreshing, previous, phase, controls, text })
    return text
  }

  /** What is in the document now. */
  get shown() {
    return this.element?.textContent
  }

  get element() {
    return document.querySelector(`[data-probe="${this.props.id}"]`)
  }

  get state() {
    return this.frames.at(-1).state
  }

  get previous() {
    return this.frames.at(-1).previous
  }

  get controls() {
    return this.frames.at(-1).controls
  }

  /** All that was ever rendered, in order. */
  get history() {
    return changes(this.frames.map(({ text }) => text))
  }

  /** The history, with the input of each render. */
  get pairs() {
    return changes(this.frames.map(({ input, text }) => `${input}: ${text}`))
  }

  /** Drops the renders so far, so that the history starts with what is shown now. */
  forget() {
    this.frames.splice(0, this.frames.length - 1)
  }

  reload = () => track(this.controls.reload)
  run = (input) => track(() => this.controls.run(input))
  reset = () => settle(this.controls.reset)

  /** Renders again with some props changed. */
  update(props) {
    this.props = { ...this.props, ...props }
    return this.tree.show(this.tree.probes)
  }

  unmount = () => this.tree.show(this.tree.probes.filter((probe) => probe !== this))
}

/** A probe of shared data, not yet mounted. */
export const readerOf = (resource, input) => new Probe({ kind: 'resource', resource, input })

/** Mounts probes in a tree of their own, under an error boundary and, if given, a cache. */
export async function mountTree(driver, cache, probes) {
  const tree = { caught: [] }
  const propsFor = (probes) => {
    tree.probes = probes
    for (const probe of probes) probe.tree = tree
    return { cache, probes: probes.map((probe) => probe.props) }
  }
  const mounted = driver.mount(propsFor(probes), (error) => tree.caught.push(error))
  /** Replaces the probes, in one commit. */
  tree.show = async (next) => {
    await mounted.update(propsFor(next))
    await settle()
  }
  await settle()
  return tree
}

/** Runs `suite` once per driver. Each test has a new `ui.cache`, which its probes are given. */
export function eachFramework(suite) {
  describe.each(drivers.map((driver) => [driver.name, driver]))('%s', (_name, driver) => {
    async function mount(props, cache = ui.cache) {
      const probe = new Probe(props)
      await mountTree(driver, cache, [probe])
      return probe
    }
    const ui = {
      rendersPerUpdate: driver.rendersPerUpdate,
      mount,
      tree: (...probes) => mountTree(driver, ui.cache, probes),
      load: (task, input, options) => mount({ kind: 'load', task, input, options }),
      loadPlain: (task, input, options) =>
        mount({ kind: 'load', plain: true, task, input, options }),
      read: (resource, input, options) => mount({ kind: 'resource', resource, input, options }),
      action: (task, options) => mount({ kind: 'action', task, options }),
      /** A new resource, and a reader that shows `value` for the input 1. */
      async loaded(value, resourceOptions, readerOptions) {
        const [item, api] = fakeResource(resourceOptions)
        const view = await ui.read(item, 1, readerOptions)
        await api.last.ok(value)
        return { item, api, view }
      },
    }
    beforeEach(() => void (ui.cache = createCache()))
    suite(ui)
  })
}
