// What must hold in every browser.
import { eventually } from './tabs.js'

export function basics(it) {
  it('keeps values and writes through a reload, and sends the writes in order', async ({
    site,
    open,
    expect,
  }) => {
    site.notes = [{ id: 0, text: 'old' }]
    const [one, two] = [await open(), await open()]
    await one.shown()
    await one.run((app) => app.stored.flush())
    site.writesLeft = 0
    for (const [tab, text] of [
      [one, 'a'],
      [two, 'b'],
      [one, 'c'],
    ])
      await tab.send('say', { text })
    await one.reload()
    await eventually(async () => expect(await one.shown()).toEqual(['old', 'a', 'b', 'c']))
    site.writesLeft = Infinity
    await one.reconnect()
    await eventually(async () => expect([await one.queued(), await two.queued()]).toEqual([[], []]))
    expect(site.applied).toEqual(['say a', 'say b', 'say c'])
    expect([await one.reports(), await two.reports()]).toEqual([[], []])
  })

  it('delivers a create, two edits and a delete, with a reload or another tab between any two', async ({
    site,
    open,
    expect,
  }) => {
    let tab = await open()
    await tab.shown()
    await tab.run((app) => app.stored.flush())
    site.writesLeft = 0
    const moves = [
      () => tab.reload(),
      async () => {
        const next = await open()
        await tab.close()
        tab = next
      },
    ]
    const id = await tab.send('create', { text: 'first' })
    const later = [
      ['edit', { id, text: 'second' }, ['second']],
      ['edit', { id, text: 'third' }, ['third']],
      ['remove', { id }, []],
    ]
    for (const [index, [name, input, shown]] of later.entries()) {
      await moves[index % 2]()
      await tab.send(name, input)
      expect(await tab.shown()).toEqual(shown)
    }

    // The network lasts for one write at a time.
    for (const left of [3, 2, 1, 0]) {
      await moves[left % 2]()
      site.writesLeft = 1
      await tab.reconnect()
      await eventually(async () => expect(await tab.queued()).toHaveLength(left))
      expect(await tab.shown()).toEqual([])
      await tab.run((app) => app.stored.flush())
    }
    expect(site.applied).toEqual(['create first', 'edit 1 second', 'edit 1 third', 'remove 1'])
    expect(await tab.run(({ outbox }, id) => [outbox.serverId(id), outbox.localId(1)], id)).toEqual(
      [1, id],
    )
    expect(await tab.reports()).toEqual([])
  })

  it('delivers what send accepts, or else says that it is Unstorable', async ({
    site,
    open,
    expect,
  }) => {
    const tab = await open()
    site.writesLeft = 0
    const errors = await tab.run(async (app) => {
      const nested = (depth) =>
        Array(depth)
          .fill()
          .reduce((inner) => ({ inner }), null)
      const bytes = new Uint8Array([1, 2])
      const sending = app.send('shout', { bytes })
      bytes.fill(9)
      await sending
      await app.send('nest', nested(1000))
      const file = Object.assign(new File(['x'], 'x.txt'), { caption: 'Mine' })
      return [await app.send('shout', { file }), await app.send('nest', nested(2500))]
    })
    expect(errors).toMatchObject([
      { _state: 'Unstorable', path: 'input.file.caption' },
      { _state: 'Unstorable', message: expect.stringContaining('more than 1000 levels deep') },
    ])
    await tab.reload()
    site.writesLeft = Infinity
    await tab.reconnect()
    await eventually(() => expect(site.applied).toEqual(['shout 1,2', 'nest 1000']))
  })

  it('repairs a database that other code has left empty', async ({ site, open, expect }) => {
    const tab = await open('blank')
    await tab.run(
      () =>
        new Promise((resolve) => {
          indexedDB.open('upshot-outbox').onsuccess = ({ target }) => resolve(target.result.close())
        }),
    )
    await tab.start()
    await tab.send('say', { text: 'a' })
    await eventually(() => expect(site.applied).toEqual(['say a']))
    expect(await tab.reports()).toEqual([])
  })

  it('reports the writes that were queued when the database was deleted', async ({
    site,
    open,
    expect,
  }) => {
    site.writesLeft = 0
    const tab = await open()
    const id = await tab.send('say', { text: 'a' })
    await tab.run(
      () =>
        new Promise((resolve) => {
          indexedDB.deleteDatabase('upshot-outbox').onsuccess = () => resolve()
        }),
    )
    await eventually(async () => expect(await tab.queued()).toEqual([]))
    site.writesLeft = Infinity
    await tab.send('say', { text: 'b' })
    await eventually(() => expect(site.applied).toEqual(['say b']))
    expect(await tab.reports()).toMatchObject([
      {
        message: `outbox: the database was deleted, and its queued writes are lost (1): say ${id}.`,
      },
    ])
  })
}
