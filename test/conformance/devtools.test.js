// What the devtools learn of each framework's readers, and what they make those show.
import { createCache, dehydrate, hydrate, None, Ok, patch, resource, Some } from '@upshot/core'
import { defaultCache, tableOf } from '@upshot/core/internal'
import { persist } from '@upshot/offline'
import { afterEach, beforeEach, describe, expect, test } from 'vitest'
import { whyNoReload } from '../../packages/devtools/src/model/commands.js'
import { dueFor } from '../../packages/devtools/src/model/due.js'
import { Probe } from '../../packages/devtools/src/model/probe.js'
import { lineOf } from '../../packages/devtools/src/model/words.js'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { settle, wait } from './support/time.js'

const { takeReports } = sandbox()

let probe
beforeEach(() => {
  // A probe prefers the default cache if that has entries, as another file may have left it.
  defaultCache().clear()
  probe = new Probe()
})
afterEach(() => settle(() => probe.close()))

const entry = () => probe.entries[0]
const due = () => dueFor(entry(), Date.now())
const force = (forced) => settle(() => probe.overrides.force(entry(), forced))
const lift = () => settle(() => probe.overrides.lift(entry()))
const setOffline = (isOffline) => settle(() => probe.overrides.setOffline(isOffline))
/** The timeline, oldest first, without the time of day. */
const lines = () => probe.timeline.runs.map((run) => lineOf(run).slice(14)).reverse()

eachFramework((ui) => {
  describe('a forced state', () => {
    test('shows in every reader, whatever it keeps, and the cache knows nothing of it', async () => {
      const { item, api, view } = await ui.loaded('a', { freshFor: Infinity })
      await force({ state: 'Pending' })
      const keeping = await ui.read(item, 1, { keepPrevious: true, keepOnFailure: true })
      expect([view.shown, keeping.shown, view.previous]).toEqual(['Pending', 'Pending', None()])
      await force({ state: 'Failed', error: 'no' })
      expect([view.shown, keeping.shown]).toEqual(['Failed(no)', 'Failed(no)'])
      expect([ui.cache.peek(item(1)), await ui.cache.load(item(1))]).toEqual([Some('a'), Ok('a')])
      expect(dehydrate(ui.cache).entries[0].outcome.val).toBe('a')
      await lift()
      expect([view.shown, keeping.shown, api.calls.length]).toEqual(['Done(a)', 'Done(a)', 1])
    })

    test('is not hidden by keepPrevious', async () => {
      const { view } = await ui.loaded('a', {}, { keepPrevious: true })
      await force({ state: 'Pending' })
      expect(view.shown).toBe('Pending')
    })

    test('as a failed refresh leaves the value, and follows it', async () => {
      const { item, view } = await ui.loaded('a', {}, { keepOnFailure: true })
      await force({ state: 'Failed', error: 'no', keepsValue: true })
      await settle(() => ui.cache.set(item(1), 'b'))
      expect([view.shown, view.controls.failure]).toEqual(['Done(b)', Some('no')])
    })

    test('stays through a reload, which resolves to the truth', async () => {
      const { api, view } = await ui.loaded('a')
      await force({ state: 'Failed', error: 'no' })
      const reload = await view.reload()
      await api.last.ok('b')
      expect([view.shown, reload.value]).toEqual(['Failed(no)', Ok('b')])
      await view.reload()
      await lift()
      expect(view.shown).toBe('Done(b) refreshing')
    })

    test('goes with its entry', async () => {
      const { view } = await ui.loaded('a', { keepFor: 100 })
      await force({ state: 'Pending' })
      await view.unmount()
      await wait(100)
      expect([probe.entries, probe.overrides.forcedCount]).toEqual([[], 0])
    })
  })

  describe('what is due', () => {
    test('is staleness and the soonest poll, and then eviction', async () => {
      const { item, view } = await ui.loaded('a', { freshFor: 20_000 }, { refreshEvery: 30_000 })
      await wait(5000)
      const other = await ui.read(item, 1, { refreshEvery: 10_000 })
      expect(due()).toEqual(['poll in 10 s', 'stale in 15 s'])
      await other.unmount()
      await view.unmount()
      await wait(60_000)
      expect(due()).toEqual(['evicted in 4 min'])
    })

    test('is the time-out of a try, or the retry after it', async () => {
      const [item, api] = fakeResource({ timeout: 8000, retry: { times: 1, delay: () => 3000 } })
      await ui.read(item, 1, { waitForNetwork: true })
      expect(due()).toEqual(['time-out in 8 s'])
      await api.last.err('busy')
      expect(due()).toEqual(['retry in 3 s'])
      await setOffline(true)
      await wait(3000)
      expect(due()).toEqual(['retry when online'])
      await setOffline(false)
      await api.last.ok('a')
      expect(due()).toEqual([])
      expect(lines()).toEqual([expect.stringMatching(/ mount .* Done, try 2 {2}3000 ms$/)])
    })
  })

  describe('why a run waits', () => {
    test('is a write', async () => {
      const { item } = await ui.loaded('a')
      const action = await ui.action(fakeApi().task, { optimistic: () => [patch(item, () => 'b')] })
      await action.run()
      await ui.read(item, 1)
      expect(due()).toEqual(['refresh when a write is answered'])
    })

    test('is the network', async () => {
      const { item } = await ui.loaded('a', {}, { waitForNetwork: true })
      await setOffline(true)
      await settle(() => ui.cache.invalidate(item))
      expect(due()).toEqual(['refresh when online'])
    })

    test('is the disk', async () => {
      const [item] = fakeResource()
      probe.close()
      probe = new Probe(ui.cache)
      const never = () => new Promise(() => {})
      const storage = { edit: never, erase: never, keys: never }
      const stored = persist(ui.cache, { owner: 'ada', resources: [item], storage })
      await ui.read(item, 1)
      expect(due()).toEqual(['request once storage has been read'])
      stored.close()
      await wait(600_000)
      takeReports()
    })

    test('is a loop of failures', async () => {
      const { item, api } = await ui.loaded('a')
      for (let restarts = 0; restarts < 3; restarts++) {
        await settle(() => ui.cache.invalidate(item))
        await api.last.err(401)
      }
      await settle(() => ui.cache.invalidate(item))
      expect(due()).toEqual(['held back after quick failures'])
    })
  })

  test('the timeline has loads and actions, and names the action behind a refresh', async () => {
    const { item } = await ui.loaded('a')
    const [loads, writes] = [fakeApi(), fakeApi()]
    await (await ui.load(loads.task, 'x', { name: 'search' })).unmount()
    const action = await ui.action(writes.task, { name: 'save', invalidates: () => [item] })
    await action.run('a password')
    await writes.last.err('taken')
    expect(lines().slice(1)).toEqual([
      expect.stringMatching(/^load {2}search \[?"x"]? {2}mount .* Dropped: unmount/),
      'action  save  call (it was called)  Failed  0 ms  "taken"',
      `query  ${item.name} 1  write (the action save made it stale)  Pending`,
    ])

    const save = probe.timeline.runs[1]
    expect(save.source.input).toBe('a password')
    await settle(ui.cache.clear)
    expect(save.source.input).toBeUndefined()
  })
})

describe('the panel', () => {
  const double = resource('double', async (n) => Ok(n * 2))

  test('that is given a cache hears no other', async () => {
    const cache = createCache()
    probe.close()
    probe = new Probe(cache)
    await createCache().load(double(1))
    await cache.load(double(2))
    expect([lines(), probe.entries.length]).toEqual([[expect.stringContaining('double 2')], 1])
  })

  test('has the end of a run that began before it was mounted', async () => {
    probe.close()
    const loading = createCache().load(double(1))
    probe = new Probe()
    await loading
    expect(lines()).toEqual([expect.stringMatching(/double 1 {2}unseen .* Done$/)])
  })

  test('forgets the values that clear() does', async () => {
    const cache = createCache()
    await cache.load(double(1))
    expect(probe.timeline.runs[0].outcome.val).toBe(2)
    cache.clear()
    expect(probe.timeline.runs[0].outcome).toBeUndefined()
  })

  test('does not offer to reload what has no task, or lacks its client', async () => {
    const [cache, other] = [createCache(), createCache()]
    await cache.load(resource('mine', async (_input, _context, api) => Ok(api))().using('api'))
    await other.load(double(1))
    hydrate(cache, dehydrate(other))
    expect([...tableOf(cache).all(), ...tableOf(other).all()].map(whyNoReload)).toEqual([
      expect.stringContaining('client'),
      expect.stringContaining('task is unknown'),
      undefined,
    ])
  })
})
