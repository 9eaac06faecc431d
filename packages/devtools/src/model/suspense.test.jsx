import { act, render } from '@testing-library/react'
import { createCache, Ok, resource } from '@upshot/core'
import { tableOf } from '@upshot/core/internal'
import { CacheProvider, useSuspenseResource } from '@upshot/react'
import { Suspense } from 'react'
import { expect, test, vi } from 'vitest'
import { Overrides } from './overrides.js'

globalThis.IS_REACT_ACT_ENVIRONMENT = true

test('a forced Pending shows the fallback, and asks for nothing', async () => {
  const task = vi.fn(async () => Ok('Ada'))
  const [cache, user, overrides] = [createCache(), resource('user', task), new Overrides()]
  function User() {
    const [{ _state, val }] = useSuspenseResource(user())
    return <p>{`${_state} ${val}`}</p>
  }
  const { container, unmount } = await act(async () =>
    render(
      <CacheProvider cache={cache}>
        <Suspense fallback={<p>Wait</p>}>
          <User />
        </Suspense>
      </CacheProvider>,
    ),
  )
  const [entry] = tableOf(cache).all()
  async function shownAfter(change) {
    await act(async () => change())
    return [...container.children].find(({ style }) => style.display !== 'none').textContent
  }

  const pend = () => overrides.force(entry, { state: 'Pending' })
  expect(await shownAfter(pend)).toBe('Wait')
  expect(await shownAfter(() => overrides.force(entry, { state: 'Failed', error: 1 }))).toBe(
    'Err 1',
  )
  expect(await shownAfter(pend)).toBe('Wait')
  expect(await shownAfter(() => overrides.lift(entry))).toBe('Ok Ada')
  expect(task).toHaveBeenCalledTimes(1)
  unmount()
})
