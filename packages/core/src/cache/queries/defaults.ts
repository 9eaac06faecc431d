// Options come from three places. The reader's win, then the resource's, then the cache's.
import { checkOptions, type ReaderOptions, type RunOptions } from '../../engine/options.js'
import { checkAmounts } from '../../engine/timers.js'
import { isObject } from '../../values/guards.js'
import { wrong } from '../../values/kind.js'
import type { SharedOptions } from './query.js'

export interface Lifetimes {
  /** For how many ms a value needs no refresh. By default 0: each new reader refreshes it in the background. */
  freshFor?: number | undefined
  /** For how many ms an unread value is kept. By default 5 minutes. */
  keepFor?: number | undefined
}

/**
 * Options for every query of a cache. `catch` is not among them, since it changes types.
 *
 * @example
 * const defaults: Defaults = { freshFor: 30_000, keepOnFailure: true }
 */
export interface Defaults
  extends Lifetimes, Omit<RunOptions<unknown, unknown>, 'catch'>, Omit<ReaderOptions, 'info'> {
  /** Svelte only: start when the component mounts, whether or not anything reads the store. */
  eager?: boolean | undefined
}

const DEFAULTS = [
  'freshFor',
  'keepFor',
  'retry',
  'timeout',
  'keepPrevious',
  'keepOnFailure',
  'debounce',
  'refreshEvery',
  'refreshWhenHidden',
  'refreshOnFocus',
  'refreshOnReconnect',
  'waitForNetwork',
  'eager',
] satisfies (keyof Defaults)[] as string[]

export function checkSharedOptions(options: SharedOptions): void {
  // The types of a resource's readers would not show that they may be `Idle`.
  if (options.passive) throw new TypeError('passive is an option of a reader, not of a resource.')
  checkAmounts({ keepFor: options.keepFor })
  checkOptions(options)
}

/** A copy of the defaults that `createCache` was given, or an error that names a bad one. */
export function defaultsIn(options: { defaults?: unknown } | undefined): SharedOptions | undefined {
  const misplaced = DEFAULTS.find((name) => name in Object(options))
  if (misplaced) throw new TypeError(`createCache: write { defaults: { ${misplaced}: … } }.`)
  const defaults = options?.defaults
  if (defaults === undefined) return
  if (!isObject(defaults)) throw wrong('createCache: defaults', 'an object', defaults)
  const stray = Object.keys(defaults).find((name) => !DEFAULTS.includes(name))
  if (stray) {
    throw new TypeError(`createCache: "${stray}" cannot be a default. Use ${DEFAULTS.join(', ')}.`)
  }
  checkSharedOptions(defaults)
  return { ...defaults }
}

/** Merges `own` over `base`. An option that is `undefined` in `own` is left as in `base`. */
export function overlay(base: SharedOptions, own: SharedOptions): SharedOptions {
  let merged: Record<string, unknown> | undefined
  for (const name in own) {
    const value = own[name as keyof SharedOptions]
    if (value !== undefined) (merged ??= { ...base })[name] = value
  }
  return merged ?? base
}
