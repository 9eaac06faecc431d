import { createCache, Ok, resource } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { mountDevtools } from './index.js'
import { Timeline } from './model/timeline.js'

test('on a server it does nothing, and hears nothing of any request', async () => {
  const record = vi.spyOn(Timeline.prototype, 'record')
  const cache = createCache()
  const remove = mountDevtools({ cache })
  await cache.load(resource('one', async () => Ok(1))())
  expect(record).not.toHaveBeenCalled()
  expect(remove()).toBeUndefined()
})
