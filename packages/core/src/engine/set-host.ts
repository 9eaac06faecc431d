import { isObject } from '../values/guards.js'
import { checkFunction, wrong } from '../values/kind.js'
import { announce, host, page, replaceHost, type News, type Surroundings } from './host.js'

/**
 * How Upshot learns of the page and the network. Each part that is left out stays as it is.
 *
 * @example
 * const offline: Host = { isOnline: () => false }
 */
export interface Host {
  /** Whether the user can see the app. Polling rests while not. */
  isVisible?: (() => boolean) | undefined
  /** Whether there is a network. */
  isOnline?: (() => boolean) | undefined
  /** Whether this process renders for many users, so that a cache lasts for one request. */
  isServer?: (() => boolean) | undefined
  /** Calls `changed` whenever `isVisible` or `isOnline` may have changed. Returns what ends that. */
  subscribe?: ((changed: () => void) => () => void) | undefined
}

const PARTS = ['isVisible', 'isOnline', 'isServer', 'subscribe']

/** The calls of `setHost` that are in force, oldest first. */
let layers: Host[] = []

/**
 * Replaces any part of how Upshot learns of the page and the network: for React Native, for tests,
 * or for a switch of your own. Returns what undoes that.
 *
 * @example
 * const undo = setHost({ isOnline: () => false })
 */
export function setHost(parts: Host): () => void {
  if (!isObject(parts)) throw wrong('setHost: the host', 'an object', parts)
  for (const [name, part] of Object.entries(parts)) {
    if (!PARTS.includes(name)) {
      throw new TypeError(`setHost: "${name}" is unknown. The parts are ${PARTS.join(', ')}.`)
    }
    if (part !== undefined) checkFunction(`setHost: ${name}`, part)
  }
  const layer = { ...parts }
  useLayers([...layers, layer])
  return () => useLayers(layers.filter((other) => other !== layer))
}

function useLayers(next: Host[]) {
  const compare = changeDetector(announce)
  layers = next
  replaceHost(next.length ? combine(next) : page)
  compare()
}

/** Gives a function that calls `tell` with what has changed since its last call. */
function changeDetector(tell: (news: News) => void) {
  let visible = host.isVisible()
  let online = host.isOnline()
  return () => {
    const [wasVisible, wasOnline] = [visible, online]
    visible = host.isVisible()
    online = host.isOnline()
    if (online && !wasOnline) tell('reconnect')
    // Also when it is hidden, as a browser's page does. A stream may pause then.
    if (visible !== wasVisible) tell('focus')
  }
}

function combine(layers: Host[]): Surroundings {
  const newestWith = (part: keyof Host) => [...layers].reverse().find((layer) => layer[part])
  const owners = { focus: newestWith('isVisible'), reconnect: newestWith('isOnline') }
  return {
    isVisible: owners.focus?.isVisible ?? page.isVisible,
    isOnline: owners.reconnect?.isOnline ?? page.isOnline,
    isServer: newestWith('isServer')?.isServer,
    listen(tell) {
      const changed = changeDetector(tell)
      const stops = layers.map((layer) => layer.subscribe?.(changed))
      // If the app's `isVisible` or `isOnline` came without `subscribe`, the browser's events apply.
      stops.push(page.listen((news) => (owners[news]?.subscribe ? changed() : tell(news))))
      // The app's `isOnline` may ask the browser. We must see it go offline to notice its return.
      globalThis.addEventListener?.('offline', changed)
      stops.push(() => globalThis.removeEventListener?.('offline', changed))
      return () => stops.forEach((stop) => stop?.())
    },
  }
}
