import { expect, test, vi } from 'vitest'
import { Lock } from './lock.js'

test('takes over though the browser ignores the abort of its request, as Chromium may', async () => {
  let grantLate
  const request = (_name, { steal }, use) =>
    steal ? use() : new Promise((resolve) => (grantLate = () => resolve(use())))
  vi.stubGlobal('navigator', { locks: { request } })
  const lock = new Lock('name', () => {})
  const work = vi.fn(async () => {})
  const holding = lock.hold(new AbortController(), work)
  lock.takeOver()
  await holding
  grantLate()
  expect(work).toHaveBeenCalledOnce()
  vi.unstubAllGlobals()
})
