import type { Controls, ErrorOf, ValueOf } from '@upshot/core'
import { renderable, type Readable as Reader } from '@upshot/core/internal'
import { untrack } from 'svelte'
import type { Readable } from 'svelte/store'
import { Connection } from './connection.svelte.js'
import { startIfEager } from './eager.svelte.js'
import { effectsRun } from './undocumented.svelte.js'
import { checkSource, valueOf, type Source } from './source.js'
import { Subscribers } from './subscribers.svelte.js'

/**
 * A store of the state `S` of a load. Read it as `$store` or as `store.current`.
 *
 * @example
 * const { user }: { user: LoadStore<Loading<Error, string>> } = $props()
 */
export interface LoadStore<S> extends Readable<S>, Controls<ErrorOf<S>, ValueOf<S>> {
  /** The state, as a reactive property. */
  readonly current: S
}

type Method = (...args: unknown[]) => unknown

/**
 * Makes the store for any kind of reader. The view's `state` is the store's value and `current`,
 * each other field is a reactive property, and each function a method.
 *
 * @param requestFor Turns a value of the source into a request. It is first called with `undefined`,
 * so that bad options are refused at once, though the source is left alone until it is read.
 */
export function readerStore<Request extends object, View extends { readonly state: object }>(
  source: Source<unknown>,
  reader: Reader<Request, View>,
  requestFor: (value: unknown) => Request,
): unknown {
  checkSource(source)
  const idleRequest = untrack(() => requestFor(undefined))
  const idle = untrack(() => reader.look(idleRequest))
  const names = Object.keys(idle) as (keyof View & string)[]
  const fields = names.filter((name) => typeof idle[name] !== 'function')
  const connection = effectsRun()
    ? new Connection(source, reader, requestFor, fields)
    : serve(() => reader.look({ ...requestFor(valueOf(source)), isServed: true }))

  const store: Record<string, unknown> = { subscribe: connection.subscribe }
  const addProperty = (name: string, get: () => unknown) =>
    Object.defineProperty(store, name, { get, enumerable: true, configurable: true })

  for (const name of names) {
    if (name === 'state') addProperty('current', () => renderable(connection.field(name) as object))
    else if (fields.includes(name)) addProperty(name, () => connection.field(name))
    else
      store[name] = (...args: unknown[]) => connection.call(() => (idle[name] as Method)(...args))
  }
  startIfEager(idleRequest, () => connection.field('state'))
  return store
}

/** Stands in for a connection on a server, where a store starts no work and never changes. */
function serve<View extends { readonly state: object }>(look: () => View) {
  return {
    subscribe: new Subscribers({ join: () => look().state }).subscribe,
    field: <Name extends keyof View>(name: Name) => look()[name],
    call: <T>(method: () => T) => method(),
  }
}
