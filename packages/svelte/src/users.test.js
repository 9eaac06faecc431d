// A change of user needs no `flushSync()`, in whichever order the app makes it.
import { render } from '@testing-library/svelte/pure'
import { createCache, liveResource, Ok, pagedResource, resource } from '@upshot/core'
import { liveStore, pagesStore, resourcesStore, resourceStore } from '@upshot/svelte'
import { derived } from 'svelte/store'
import { describe, expect, test } from 'vitest'
import { wait } from '../../../test/conformance/support/time.js'
import Gated from './fixtures/Gated.svelte'
import { sandbox, settle } from './fixtures/kit.svelte.js'

sandbox()

const plain = (task) => resource('mail', task)
const paged = (task) =>
  pagedResource('mail', (...args) => task(...args).map((text) => ({ items: [text] })), {
    key: String,
  })
const live = (task) =>
  liveResource('mail', async function* (...args) {
    yield task(...args)
    await new Promise(() => {})
  })

const stores = [
  ['resourceStore', resourceStore, plain],
  [
    'resourcesStore',
    (source) =>
      resourcesStore(source.subscribe ? derived(source, (query) => [query]) : () => [source()]),
    plain,
  ],
  ['pagesStore', pagesStore, paged],
  ['liveStore', liveStore, live],
]
const places = ['$store', '.current'].flatMap((read) => [
  { read },
  { read, isMadeOutside: true },
  { read, isMadeOutside: true, followsStore: true },
])

describe.each(stores)('%s', (_, makeStore, define) => {
  describe.each(places)('with %o', (place) => {
    test.each([
      ['sends nothing if a log-out unmounts it, with the clear first', true, undefined],
      ['sends nothing if a log-out unmounts it, with the clear last', false, undefined],
      ['asks once, with the next user’s client, with the clear first', true, 'bob'],
      ['asks once, with the next user’s client, with the clear last', false, 'bob'],
    ])('%s', async (_, clearsFirst, next) => {
      const [cache, sent] = [createCache(), []]
      const mail = define((_, __, user) => (sent.push(user), Ok(`mail of ${user}`)))
      const queryFor = (user) => mail().using(user)
      const open = (getUser, userStore) =>
        makeStore(place.followsStore ? derived(userStore, queryFor) : () => queryFor(getUser()))
      const { component, container } = render(Gated, { cache, open, ...place })
      await wait(50)
      expect([container.textContent, sent.splice(0)]).toEqual(['mail of ann', ['ann']])

      await settle(() => {
        if (clearsFirst) cache.clear()
        component.become(next)
        if (!clearsFirst) cache.clear()
      })
      await wait(5000)
      expect([container.textContent, sent]).toEqual(
        next ? ['mail of bob', ['bob']] : ['log in', []],
      )
    })
  })
})
