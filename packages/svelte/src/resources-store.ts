import type { Idle, QueriesControls } from '@upshot/core'
import { QueriesReader } from '@upshot/core/internal'
import type { OptionsOfQueries, QueryGroup, ReloadsOf, StatesOf } from '@upshot/core/internal'
import { untrack } from 'svelte'
import type { Readable } from 'svelte/store'
import { storeCache } from './cache-context.js'
import { readerStore } from './reader-store.js'
import type { Source } from './source.js'

/**
 * A store of the states `S` of several queries, whose `reload` resolves to their Results `R`. Read it
 * as `$store` or as `store.current`.
 *
 * @example
 * const { users }: { users: QueriesStore<Loading<Error, string>[]> } = $props()
 */
export interface QueriesStore<S, R = unknown> extends Readable<S>, QueriesControls<R> {
  /** The states, as a reactive property. */
  readonly current: S
}

const CALLER = { who: 'resourcesStore', takesFalsy: true }

/**
 * Reads a tuple, array or record of queries, and holds their states in the same shape. All start at
 * once, and a falsy one is `Idle`. The options hold for each.
 *
 * @example
 * const states = resourcesStore(() => ({ article: article(slug), comments: comments(slug) }))
 * const page = $derived(Loading.all(states.current))
 */
export function resourcesStore<Q extends QueryGroup<Q>, S = never>(
  source: Source<Q>,
  options?: OptionsOfQueries<Q, S>,
): QueriesStore<StatesOf<Q, S>, ReloadsOf<Q, S>>
/** With `passive`, each state may be `Idle`. */
export function resourcesStore<Q extends QueryGroup<Q>, S = never>(
  source: Source<Q>,
  options: OptionsOfQueries<Q, S, boolean>,
): QueriesStore<StatesOf<Q, S, Idle>, ReloadsOf<Q, S>>
export function resourcesStore(source: Source<unknown>, options: object = {}): unknown {
  const cache = storeCache()
  // `readerStore` first asks with `undefined`, to check the options. Later, `undefined` is an error.
  let isMade = false
  // The options are copied, so that those written as getters are tracked.
  const requestFor = (queries: unknown) =>
    QueriesReader.request(CALLER, cache, isMade ? queries : [], { ...options })
  const store = readerStore(source, new QueriesReader(), requestFor) as QueriesStore<object>
  isMade = true

  const { reload } = store
  return Object.assign(store, {
    reload() {
      // If nothing reads the store, the reader has not seen the queries, and so not their shape.
      untrack(() => store.refreshing)
      return reload()
    },
  })
}
