import { readdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe } from 'vitest'
import { browserPath } from '../browser.js'
import { basics } from './support/basics.js'
import { launchChromium } from './support/chromium.js'
import { eventually, testsIn } from './support/tabs.js'

describe.skipIf(!browserPath)('in Chromium', () => {
  const it = testsIn(launchChromium)

  basics(it)

  it('loses no value and no write while a dialog stays open for 6 s', async ({
    site,
    open,
    expect,
  }) => {
    const tab = await open()
    await tab.run(async ({ cache, value, stored }) => {
      for (const id of [1, 2, 3]) cache.set(value(id), id)
      await stored.flush()
    })
    tab.page.on('dialog', (dialog) => sleep(6000).then(() => dialog.dismiss()))
    const [flushed, id, waited] = await tab.run(async (app) => {
      app.cache.invalidate(app.value)
      const sending = app.send('say', { text: 'a' })
      // Long enough for both to have reached the store, but not for its answers to come.
      for (let turn = 0; turn < 100; turn++) await undefined
      const start = Date.now()
      alert('Saved')
      return [(await app.stored.flush())._state, await sending, Date.now() - start]
    })
    expect(waited).toBeGreaterThan(5900)
    expect([flushed, id]).toEqual(['Ok', expect.any(String)])
    expect(await tab.run((app) => app.keysIn('upshot-values'))).toHaveLength(3)
    await eventually(() => expect(site.applied).toEqual(['say a']))
    expect(await tab.reports()).toEqual([])
  })

  it.alone('queues a large file', async ({ site, open, expect }) => {
    const tab = await open()
    await tab.run((app) => {
      const parts = Array(100).fill(new Blob([new Uint8Array(1e6)]))
      return app.send('shout', { file: new File(parts, 'film') })
    })
    await eventually(() => expect(site.applied).toEqual(['shout 100000000']))
  })

  for (const how of ['saved', 'invalidated']) {
    it.alone(
      `stores a write while 5,000 values are still being ${how}`,
      async ({ open, expect }) => {
        const tab = await open()
        const outcome = await tab.run(async (app, how) => {
          await app.stored.flush()
          if (how === 'saved') for (let id = 0; id < 5000; id++) app.cache.set(app.value(id), id)
          else await app.leaveValues(5000).then(() => app.cache.invalidate(app.value))
          let areValuesDone = false
          app.stored.flush().then(() => (areValuesDone = true))
          await new Promise((resolve) => setTimeout(resolve))
          return [await app.send('shout', {}), areValuesDone]
        }, how)
        expect(outcome).toEqual([expect.any(String), false])
      },
    )
  }

  for (const [which, options] of [
    ['this release', {}],
    ['release 0.1.0', { isReleased: true }],
  ]) {
    it(`is not stopped by an idle frozen tab of ${which}`, async ({ site, open, expect }) => {
      const [idle, tab] = [await open(options), await open()]
      await idle.queued()
      await idle.freeze()
      for (const text of 'abc') expect(await tab.send('say', { text })).toEqual(expect.any(String))
      await eventually(() => expect(site.applied).toEqual(['say a', 'say b', 'say c']))
      await idle.thaw()
      expect([await idle.reports(), await tab.reports()]).toEqual([[], []])
    })

    it(`takes over from a tab of ${which} that is frozen while it sends`, async ({
      site,
      open,
      expect,
    }) => {
      site.isSilent = true
      const sending = await open(options)
      await sending.send('say', { text: 'a' })
      await eventually(() => expect(site.received).toEqual(['say']))
      await sending.freeze()
      site.isSilent = false
      const tab = await open()
      await tab.send('say', { text: 'b' })
      await eventually(() => expect(site.applied).toEqual(['say a', 'say b']))
      await sending.thaw()
      await eventually(async () => expect(await sending.queued()).toEqual([]))
      expect(await tab.reports()).toEqual([])
    })
  }

  it('is not stopped by a tab that is frozen in the middle of its transactions', async ({
    site,
    open,
    expect,
  }) => {
    site.writesLeft = 0
    const [busy, tab] = [await open(), await open()]
    await busy.run((app) => {
      app.isBusy = true
      // A discard of nothing is a transaction that changes nothing, so one is nearly always open.
      app.work = (async () => {
        while (app.isBusy) if ((await app.outbox.discard('none')).isErr()) return 'failed'
        return 'done'
      })()
    })
    for (const text of 'abc') {
      await busy.freeze()
      expect(await tab.send('say', { text })).toEqual(expect.any(String))
      await busy.thaw()
    }
    expect(await busy.run((app) => ((app.isBusy = false), app.work))).toBe('done')
    await eventually(async () => expect(await busy.queued()).toHaveLength(3))
    expect([await busy.reports(), await tab.reports()]).toEqual([[], []])
  })

  it('reports a record whose file is gone, and sends the others', async ({
    browser,
    site,
    open,
    expect,
  }) => {
    site.writesLeft = 0
    const tab = await open()
    await tab.send('say', { text: 'a' })
    const id = await tab.run((app) => app.send('shout', { text: app.noise(500_000) }))
    await tab.send('say', { text: 'b' })
    await tab.page.goto('about:blank')

    const folder = join(browser.profile, 'Default/IndexedDB')
    const files = readdirSync(folder, { recursive: true }).map((path) => join(folder, path))
    const [file, ...others] = files.filter(
      (path) => path.includes(`_${site.port}.indexeddb.blob`) && statSync(path).isFile(),
    )
    expect(others).toEqual([])
    rmSync(file)

    site.writesLeft = Infinity
    const next = await open()
    await next.send('say', { text: 'c' })
    await eventually(() => expect(site.applied).toEqual(['say a', 'say b', 'say c']))
    expect(await next.run(async ({ outbox }, id) => (await outbox.discard(id))._state, id)).toBe(
      'Ok',
    )
    expect((await next.run((app) => app.keysIn('upshot-outbox'))).join()).not.toContain(
      `"writes"/"ada"/"${id}"`,
    )
    expect(await next.reports()).toEqual([
      { message: expect.stringContaining(`${id}"/ cannot be read`), cause: 'NotReadableError' },
    ])
  })

  it('goes on when the quota is full: past a refusal, and with the ids that the server gives', async ({
    site,
    open,
    expect,
  }) => {
    site.writesLeft = 0
    const tab = await open('blank')
    const limit = (quotaSize) =>
      tab.devtools('Storage.overrideQuotaForOrigin', { origin: site.origin, quotaSize })
    await limit(200_000)
    await tab.start()
    await tab.send('say', { text: 'bad' })
    const id = await tab.send('create', { text: 'a' })
    await tab.send('edit', { id, text: 'b' })
    await tab.send('say', { text: 'c' })
    await limit(1)
    // Chromium asks for the quota anew only when a change needs more than the room that it knew of.
    const error = await tab.run((app) => app.send('shout', { text: app.noise(400_000) }))
    expect(error).toEqual({ _state: 'Full', message: expect.stringMatching(/quota/) })
    expect(await tab.send('say', { text: 'small' })).toMatchObject({ _state: 'Full' })

    site.writesLeft = Infinity
    site.received = []
    await tab.reconnect()
    await eventually(async () => expect(await tab.queued()).toEqual(['Refused say']))
    expect(site.applied).toEqual(['create a', 'edit 1 b', 'say c'])
    expect(await tab.reports()).toEqual([
      { message: expect.stringMatching(/quota/), cause: 'QuotaExceededError' },
    ])
  })

  it('leaves a new kind of write to a tab that knows it, in order', async ({
    site,
    open,
    expect,
  }) => {
    site.writesLeft = 0
    const older = await open({ lacks: ['shout'] })
    await older.send('say', { text: 'a' })
    await eventually(() => expect(site.received).not.toEqual([]))
    const newer = await open()
    await newer.send('shout', { text: 'b' })
    await older.send('say', { text: 'c' })
    site.writesLeft = Infinity
    await older.reconnect()
    await eventually(() => expect(site.applied).toEqual(['say a', 'shout b', 'say c']))
  })

  it('refuses a write that no open tab knows, until one opens that does', async ({
    site,
    open,
    expect,
  }) => {
    site.writesLeft = 0
    const newer = await open()
    await newer.send('shout', { text: 'a' })
    await newer.close()
    site.writesLeft = Infinity
    const older = await open({ lacks: ['shout'] })
    await eventually(async () => expect(await older.queued()).toEqual(['Refused shout']))
    await open()
    await eventually(async () => expect(await older.queued()).toEqual([]))
    expect(site.applied).toEqual(['shout a'])
  })

  it('opens what release 0.1.0 has stored, and sends in order beside its open tab', async ({
    site,
    open,
    expect,
  }) => {
    site.notes = [{ id: 0, text: 'old' }]
    const released = await open({ isReleased: true, lacks: ['shout'] })
    await released.shown()
    await released.run((app) => app.stored.flush())
    site.writesLeft = 0
    await released.send('say', { text: 'a' })
    await eventually(() => expect(site.received).not.toEqual([]))
    const tab = await open()
    await eventually(async () => expect(await tab.shown()).toEqual(['old', 'a']))
    await tab.send('shout', { text: 'b' })
    await released.send('say', { text: 'c' })
    await eventually(async () => expect(await tab.queued()).toHaveLength(3))
    const id = await tab.send('create', { text: 'd' })
    await tab.send('edit', { id, text: 'e' })
    site.writesLeft = Infinity
    await tab.reconnect()
    await eventually(async () =>
      expect([await tab.queued(), await released.queued()]).toEqual([[], []]),
    )
    expect(site.applied).toEqual(['say a', 'shout b', 'say c', 'create d', 'edit 1 e'])
    expect([await tab.reports(), await released.reports()]).toEqual([[], []])
  })

  it('loses nothing to a tab of release 0.1.0 that is left alone with its writes', async ({
    site,
    open,
    expect,
  }) => {
    site.writesLeft = 0
    const tab = await open()
    await tab.send('say', { text: 'a' })
    await tab.send('shout', { text: 'b' })
    const id = await tab.send('create', { text: 'c' })
    await tab.send('edit', { id, text: 'd' })
    await tab.close()
    site.writesLeft = Infinity
    const released = await open({ isReleased: true, lacks: ['shout'] })
    await eventually(async () => expect(await released.queued()).toEqual(['Refused shout']))
    expect([site.applied, await released.reports()]).toEqual([['say a'], []])
    await open()
    await eventually(() =>
      expect(site.applied).toEqual(['say a', 'shout b', 'create c', 'edit 1 d']),
    )
  })

  it('tells of a task that throws on every try, once', async ({ open, expect }) => {
    const tab = await open()
    await tab.run((app) => app.send('shout', { count: 1n }))
    const first = () =>
      tab.run(async (app) => {
        const [{ tries, failure }] = await app.queue()
        return { tries, message: failure?.val?.message }
      })
    await eventually(async () => {
      const { tries, message } = await first()
      expect([tries > 1, message]).toEqual([true, expect.stringContaining('BigInt')])
    })
    expect(await tab.reports()).toEqual([
      { message: expect.stringContaining('"shout" has thrown'), cause: 'TypeError' },
    ])
  })

  it('shows an accepted write after a reload, though its refresh never came', async ({
    site,
    open,
    expect,
  }) => {
    const tab = await open()
    await tab.shown()
    site.writesLeft = 1
    await tab.send('create', { text: 'a' })
    await eventually(async () => expect(await tab.queued()).toEqual([]))
    await tab.run((app) => app.stored.flush())
    expect([site.applied, await tab.reports()]).toEqual([['create a'], []])
    await tab.reload()
    expect(await tab.run((app) => app.shown())).toEqual([{ id: 1, text: 'a' }])
  })

  it('deletes the old values of an owner who has not come back, and keeps their writes', async ({
    site,
    open,
    expect,
  }) => {
    site.writesLeft = 0
    const ada = await open({ maxAge: 1 })
    await ada.send('say', { text: 'a' })
    await ada.run(({ cache, value, stored }) => (cache.set(value(1), 1), stored.flush()))
    expect(await ada.run((app) => app.keysIn('upshot-values'))).toHaveLength(1)
    await ada.close()
    const bob = await open({ owner: 'bob', maxAge: 1 })
    await bob.run((app) => app.stored.flush())
    expect(await bob.run((app) => app.keysIn('upshot-values'))).toEqual([])
    expect(await (await open()).queued()).toHaveLength(1)
  })
})
