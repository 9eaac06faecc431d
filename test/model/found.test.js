// Bugs that the long version found, and that the quick one is too short to find again.
import { Ok, patch, Some } from '@upshot/core'
import { actionStore, getCache, resourceStore } from '@upshot/svelte'
import { readable } from 'svelte/store'
import { expect, test } from 'vitest'
import { fakeClock, setUp } from '../../packages/core/src/cache/fixtures/harness.js'

fakeClock()

test('a call that is replaced while it draws its patch takes that patch back', async () => {
  const { item, requests } = setUp()
  const cache = getCache()
  const save = actionStore(async () => Ok(), {
    concurrency: 'latest',
    optimistic: (mark) => [patch(item(1), (marks) => [...marks, mark])],
  })
  cache.set(item(1), [])
  const leave = resourceStore(readable(item(1))).subscribe(() => {})
  requests[0].signal.addEventListener('abort', () => save.run('second'))
  leave()
  // The reader has left by then, and its request has yet to be aborted.
  await undefined
  save.run('first')
  expect(cache.peek(item(1))).toEqual(Some(['second']))
})
