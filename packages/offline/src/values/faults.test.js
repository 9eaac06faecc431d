// Stored values beside faults. test/offline has the same faults in real browsers.
import { Ok } from '@upshot/core'
import { persist } from '@upshot/offline'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { DAY, dropConnections, fillQuota, hang, inBrowser, NOW } from '../fixtures/browser.js'
import { onDisk, openTab, served, settle, takeReports } from '../fixtures/browser.js'

inBrowser()

let note
beforeEach(() => void ([note] = served('note', { freshFor: Infinity })))

function visit(options) {
  const tab = openTab()
  return Object.assign(tab, { stored: tab.start(persist, { resources: [note], ...options }) })
}

async function leave(values, options) {
  const tab = visit(options)
  for (const [index, value] of values.entries()) tab.cache.set(note(index), value)
  await tab.stored.flush()
  tab.close()
}

const kept = async () =>
  Object.values(await onDisk('values')).map(({ value, stale }) =>
    stale ? `stale ${value}` : value,
  )

function breakWrites() {
  const spies = ['put', 'delete'].map((method) =>
    vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(() => {
      throw new DOMException('', 'UnknownError')
    }),
  )
  return () => spies.forEach((spy) => spy.mockRestore())
}

describe.each([
  ['hangs', () => (dropConnections(), hang()), 'The store does not answer.'],
  ['fails', breakWrites, 'The store has failed (UnknownError).'],
  ['is full', fillQuota, 'The quota has been exceeded.'],
])('a store that %s', (_, breakStore, message) => {
  it('loses no record at an invalidation, which it is given once it works', async () => {
    await leave(['a', 'b'])
    const tab = visit()
    await settle()
    const mend = breakStore()
    tab.cache.invalidate(note)
    await settle(5000)
    mend()
    expect(await kept()).toEqual(['a', 'b'])
    const shown = tab.read(note(0))
    await settle()
    expect(shown).toMatchObject({ values: ['a'], refreshing: true })
    await tab.stored.flush()
    expect(await kept()).toEqual(['stale a', 'stale b'])
    expect(takeReports()).toEqual([`persist: storage: ${message}`])
  })
})

it('does not bring back a value whose removal failed, and removes it later', async () => {
  await leave(['a', 'b'])
  const tab = visit()
  const mend = breakWrites()
  tab.cache.remove(note(0))
  const shown = tab.read(note(0))
  await settle()
  expect(shown.values).toEqual([])
  mend()
  tab.cache.set(note(2), 'c')
  await settle()
  expect([await kept(), takeReports().length]).toEqual([['b', 'c'], 1])
})

it('keeps the older value, as stale, when a save fails', async () => {
  await leave(['a'])
  const tab = visit()
  const mend = breakWrites()
  tab.cache.set(note(0), 'new')
  await tab.stored.flush()
  mend()
  expect(await tab.stored.flush()).toEqual(Ok())
  expect([await kept(), takeReports().length]).toEqual([['stale a'], 1])
})

it('leaves nothing of many saves when a log-out comes in the middle of them', async () => {
  const { cache, stored } = visit()
  const put = vi.spyOn(IDBObjectStore.prototype, 'put')
  for (let id = 0; id < 600; id++) cache.set(note(id), id)
  while (!put.mock.calls.length) await new Promise((resolve) => setImmediate(resolve))
  cache.clear()
  await stored.flush()
  expect(put.mock.calls.length).toBeLessThan(600)
  expect(await kept()).toEqual([])
})

it('deletes the values of owners who have not come back, each by their own maxAge', async () => {
  await leave(['of bob'], { owner: 'bob' })
  await leave(['of cy'], { owner: 'cy', maxAge: 30 * DAY })
  for (const [days, left] of [
    [6, ['of bob', 'of cy']],
    [7, ['of cy']],
    [30, []],
  ]) {
    vi.setSystemTime(NOW + days * DAY)
    await visit({ maxAge: DAY }).stored.flush()
    expect(await kept()).toEqual(left)
  }
})
