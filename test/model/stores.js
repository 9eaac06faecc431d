// Makes what a reader reads through, in either framework.
import { useAsyncResult, useLoading, useResource } from '@upshot/react'
import { asyncResultStore, loadingStore, resourceStore } from '@upshot/svelte'
import { writable } from 'svelte/store'
import { reactStore } from './react-store.js'
import { keepsBetween, POLL } from './schedule.js'
import { runOptions } from './world.js'

const READER_OPTIONS = [
  'keepPrevious',
  'keepOnFailure',
  'debounce',
  'refreshEvery',
  'refreshOnFocus',
  'refreshOnReconnect',
  'waitForNetwork',
  'refreshWhenHidden',
]

export const pollsWhenHidden = (setup) => setup.refreshWhenHidden && setup.refreshEvery

/** The address in a query's input, a hook's deps or a private store's source. */
const addressOf = (input) => input.address ?? `${input}`.slice(-3)

/** A store on `input`, which is a query or an address. `setInput` changes it. */
export function makeStore(world, setup, input) {
  const { kind } = setup
  const options = Object.fromEntries(READER_OPTIONS.map((name) => [name, setup[name]]))
  if (setup.refreshEvery === 'by value') options.refreshEvery = ({ address }) => address && POLL
  // Hiding the page would not end these polls when the schedule is over.
  if (pollsWhenHidden(setup)) options.refreshEvery = () => !world.isEnding && POLL
  if (setup.keepPrevious === 'by input') {
    options.keepPrevious = (was, now) => keepsBetween(addressOf(was), addressOf(now))
  }
  if (kind === 'resource') {
    Object.assign(options, { passive: setup.passive, freshFor: setup.freshFor })
    if (setup.hasOwnTries) {
      const { retry, timeout } = runOptions(setup)
      Object.assign(options, { retry, timeout, info: { retries: setup.retries } })
    }
  }
  if (kind === 'resource' && setup.selects) options.select = (value) => ({ ...value })
  if (kind !== 'resource') {
    const initial = setup.initial && input ? world.server.value(input) : undefined
    Object.assign(options, runOptions(setup), { initial })
  }
  const read = (address, { signal }) => world.server.read(address, signal)
  const task = kind === 'loading' ? async (...args) => (await read(...args)).unwrap() : read
  return (setup.framework === 'svelte' ? inSvelte : inReact)(world, setup, input, task, options)
}

function inSvelte(world, { kind }, input, task, options) {
  const source = writable(input)
  const store =
    kind === 'resource'
      ? world.withCache(() => resourceStore(source, options))
      : (kind === 'loading' ? loadingStore : asyncResultStore)(source, task, options)
  return Object.assign(store, { setInput: source.set })
}

function inReact({ cache }, { kind, framework }, input, task, options) {
  const useLoad = kind === 'loading' ? useLoading : useAsyncResult
  const useShared = (query) => useResource(query, options)
  const usePrivate = (address) =>
    useLoad(address && ((context) => task(address, context)), [address], options)
  const useRead = kind === 'resource' ? useShared : usePrivate
  return reactStore({ cache, strict: framework === 'strict react', useRead, input })
}
