// A change that comes while a request is under way must show in the end.
import { Ok, pagedResource, resource } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeResource } from './support/api.js'
import { fakeList, readList, rows } from './support/lists.js'
import { sandbox } from './support/sandbox.js'
import { fakeLive, liveOver } from './support/streams.js'
import { settle } from './support/time.js'

sandbox()

const forEver = { freshFor: Infinity }

eachFramework((ui) => {
  describe('an updater during the first request', () => {
    test('has a query asked for again', async () => {
      const [item, api] = fakeResource(forEver)
      const view = await ui.read(item, 1)
      await settle(() => ui.cache.set(item(1), (text) => `${text}!`))
      await api.calls[0].ok('old')
      await api.calls[1].ok('old!')
      expect(view.history).toEqual(['Pending', 'Done(old!)'])
    })

    test('has a list asked for again', async () => {
      const [list, api] = fakeList(forEver)
      const view = await readList(ui, list, 1)
      await settle(() => ui.cache.set(list, (all) => [...rows('z'), ...all]))
      await api.calls[0].ok({ items: rows('a') })
      await api.page('z a')
      expect(view.shown).toBe('End | Done(z a) | End')
    })

    test('has a live query opened again', async () => {
      const [resource, api] = fakeLive()
      const view = await ui.mount({ kind: 'live', resource, input: 1 })
      await settle(() => ui.cache.set(resource(1), (text) => `${text}!`))
      await api.calls[0].send('old')
      await api.calls[1].send('old!')
      expect(view.history).toEqual(['Pending', 'Done(old!)'])
    })

    test("leaves a prefetch's reply stale", async () => {
      const [item, api] = fakeResource(forEver)
      ui.cache.load(item(1))
      ui.cache.set(item(1), (text) => `${text}!`)
      await api.last.ok('old')
      expect((await ui.read(item, 1)).shown).toBe('Done(old) refreshing')
    })
  })

  const outers = {
    async query(inner) {
      const outer = resource('outer', (_, { cache }) => cache.load(inner), forEver)
      return [await ui.read(outer, 1), () => ui.cache.invalidate(outer)]
    },
    async list(inner) {
      const task = async (_, { cache }) => Ok({ items: [(await cache.load(inner)).val] })
      const outer = pagedResource('outer', task, { key: String })
      return [await ui.read(outer, 1), () => ui.cache.invalidate(outer)]
    },
    async 'live query'(inner) {
      const outer = liveOver(async function* (_, { cache }) {
        yield await cache.load(inner)
      })
      return [await ui.read(outer, 1), () => ui.cache.invalidate(outer)]
    },
    async 'private load'(inner) {
      const view = await ui.load(() => ui.cache.load(inner), 1)
      return [view, view.controls.reload]
    },
  }

  describe.each(Object.keys(outers))('a %s that loads a query, and is restarted first', (kind) => {
    test.each(['invalidate', 'remove', 'set'])('ends on the new value after %s', async (method) => {
      const [item, api] = fakeResource(forEver)
      const [view, restart] = await outers[kind](item(1))
      await api.last.ok('old')
      await settle(() => {
        restart()
        if (method === 'set') ui.cache.set(item(1), 'new')
        else ui.cache[method](item(1))
      })
      await api.calls[1]?.ok('new')
      expect([`${view.state.val}`, api.calls.length]).toEqual(['new', method === 'set' ? 1 : 2])
    })
  })
})
