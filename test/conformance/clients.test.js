import { dehydrate, Ok, resource } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { sandbox } from './support/sandbox.js'
import { settle, track } from './support/time.js'

sandbox()

eachFramework((ui) => {
  function setUp() {
    const clients = []
    const item = resource('item', (_, __, client) => Ok(clients.push(client)))
    return { item, clients, with: (client) => (id) => item(id).using(client) }
  }

  test('hands the task the very client, which is no part of the key or the data', async () => {
    const kit = setUp()
    const client = { token: 'secret', get: () => {} }
    await ui.read(kit.with(client), 1)
    expect(kit.clients[0]).toBe(client)
    expect(ui.cache.peek(kit.item(1)).val).toBe(1)
    expect(JSON.stringify([dehydrate(ui.cache), ui.cache.entries(kit.item)])).not.toMatch('secret')
  })

  test('starts no run for a new client, and gives it to the next', async () => {
    const kit = setUp()
    const view = await ui.read(kit.with('old'), 1)
    await view.update({ resource: kit.with('new') })
    expect(kit.clients).toEqual(['old'])
    await settle(() => ui.cache.set(kit.item(1), 0))
    await settle(() => ui.cache.invalidate(kit.item))
    expect(kit.clients).toEqual(['old', 'new'])
  })

  test('uses the latest client among those who still read', async () => {
    const kit = setUp()
    const first = await ui.read(kit.with('a'), 1)
    const second = await ui.read(kit.with('b'), 1)
    await first.update({ resource: kit.with('c') })
    await second.reload()
    await first.unmount()
    await second.reload()
    await track(() => ui.cache.load(kit.item(1).using('d')))
    await second.reload()
    expect(kit.clients).toEqual(['a', 'b', 'c', 'b', 'd', 'b'])
  })

  test('forgets a client with its reader', async () => {
    const kit = setUp()
    await (await ui.read(kit.with('Ada'), 1)).unmount()
    await ui.read(kit.item, 1)
    expect(kit.clients).toEqual(['Ada', undefined])
  })

  test('hands the task its cache, to load another query', async () => {
    const name = resource('name', (id, _, client) => Ok(`${client} ${id}`))
    const shout = resource('shout', async (id, { cache }, client) =>
      (await cache.load(name(id).using(client))).map((text) => `${text}!`),
    )
    const view = await ui.read((id) => shout(id).using('user'), 1)
    expect([view.shown, ui.cache.peek(name(1)).val]).toEqual(['Done(user 1!)', 'user 1'])
  })

  test.each([false, 0, '', 0n])('takes %o in place of a query as Idle', async (falsy) => {
    expect((await ui.read(() => falsy, 1)).history).toEqual(['Idle'])
  })
})
