import { host } from './host.js'

const has = (name: string) => (globalThis as Record<string, unknown>)[name] !== undefined

/**
 * Whether this process renders for many users, as far as its globals tell. `window` alone does not:
 * a browser's worker lacks it, and some servers have it as a shim.
 */
function looksLikeServer(): boolean {
  if (has('document')) return !has('window')
  const { process } = globalThis as { process?: { versions?: { node?: string } } }
  if (process?.versions?.node || has('Deno')) return true
  // React Native has a window. Edge runtimes imitate a worker, but have no location.
  return !has('window') && !has('WorkerLocation')
}

export const isServer = (): boolean => (host.isServer ?? looksLikeServer)()
