// What `clear()` and another owner promise, for work of every kind.
import { action, followOwner, None, observe, Ok, owner, patch, resource, Some } from '@upshot/core'
import { durable, startOffline } from '@upshot/offline'
import { describe, expect, onTestFinished, test } from 'vitest'
import { eachFramework, Probe, readerOf } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { closePagesAfterEach, fakeDevice } from './support/device.js'
import { fakeList, readList } from './support/lists.js'
import { fakeHost } from './support/network.js'
import { sandbox } from './support/sandbox.js'
import { fakeLive } from './support/streams.js'
import { OPEN, settle, track, wait } from './support/time.js'

sandbox()
closePagesAfterEach()

const byName = { catch: (error) => error.name }

eachFramework((ui) => {
  describe.each([
    ['clear()', () => ui.cache.clear()],
    ['another owner', () => (ui.cache.setOwner('ann'), ui.cache.setOwner('bob'))],
  ])('after %s', (_, change) => {
    test('a late reply to a save only invalidates, also after an await', async () => {
      const { item, api, view } = await ui.loaded('of Ann')
      const save = fakeApi()
      const saver = await ui.action(save.task, {
        optimistic: () => [patch(item(1), () => 'her edit')],
        async onDone(saved, _, cache) {
          ui.cache.set(item(1), saved)
          await undefined
          cache.set(item(1), saved)
          cache.set(item(2), saved)
        },
      })
      await saver.run()
      await settle(change)
      view.forget()
      await api.last.ok('of Bob')
      await save.last.ok('her edit')
      await api.last.ok('of Bob, again')
      expect(view.history.join()).not.toMatch(/Ann|her/)
      expect([view.shown, ui.cache.peek(item(2))]).toEqual(['Done(of Bob, again)', None()])
    })

    test('a load with a client ends at once, and is not sent again', async () => {
      const [mail, api] = fakeResource(byName)
      const loading = await track(() => ui.cache.load(mail(1).using('Ann')))
      await settle(change)
      await api.last.ok('of Ann')
      expect([loading.value.val, api.aborted]).toEqual(['AbortError', [true]])
      expect((await ui.read(mail, 1)).history).toEqual(['Pending'])
    })

    test('a load with no client gets the next user’s answer', async () => {
      const [mail, api] = fakeResource()
      const loading = await track(() => ui.cache.load(mail(1)))
      await settle(change)
      await api.calls[0].ok('of Ann')
      await api.last.ok('of Bob')
      expect(loading.value).toEqual(Ok('of Bob'))
    })

    test('a task that goes on neither loads with its client nor sets', async () => {
      const [[mail, api], step] = [fakeResource(byName), fakeApi()]
      const outcomes = []
      const digest = resource('digest', async (_, context, client) => {
        outcomes.push((await context.cache.load(mail(1).using(client))).val)
        await step.task(_, context)
        context.cache.set(mail(3), 'of Ann')
        outcomes.push((await context.cache.load(mail(2).using(client))).val)
        return Ok('of Ann')
      })
      await track(() => ui.cache.load(digest().using('Ann')))
      await settle(change)
      await step.last.ok()
      expect([outcomes, api.inputs]).toEqual([['AbortError', 'AbortError'], [1]])
      expect([ui.cache.entries(mail), ui.cache.entries(digest)]).toEqual([[], []])
    })

    test('a call that waits its turn fails unsent, and the next user’s waits for none', async () => {
      const [save, failures] = [fakeApi(), []]
      const onFailed = (error, input) => failures.push(`${input}: ${error}`)
      const saver = await ui.action(save.task, { ...byName, concurrency: 'queue', onFailed })
      await saver.run('first')
      const second = await saver.run('second')
      await settle(change)
      await saver.run('of Bob')
      expect([save.inputs, save.aborted]).toEqual([
        ['first', 'of Bob'],
        [false, false],
      ])
      await save.calls[0].ok()
      expect([second.value.val, failures]).toEqual(['AbortError', ['second: AbortError']])
      expect(save.calls).toHaveLength(2)
    })

    test('the next user’s call joins none of the last one’s, and lists none', async () => {
      const save = fakeApi()
      const rename = action('rename', save.task, { concurrency: 'single' })
      const calls = await ui.read(rename.calls, 1, {
        select: (all) => all.map(({ input }) => input).join(),
      })
      await track(() => rename.run(ui.cache, 'of Ann'))
      await settle(change)
      const his = await track(() => rename.run(ui.cache, 'of Bob'))
      expect(calls.shown).toBe('Done(of Bob)')
      await save.calls[0].ok('her answer')
      expect(his.value).toBe(OPEN)
    })

    test('no kind of reader keeps a value on screen, whatever its options', async () => {
      const keeps = { keepPrevious: true, keepOnFailure: true }
      const [[item, api], [list, pages], [live, streams]] = [
        fakeResource(keeps),
        fakeList(keeps),
        fakeLive(),
      ]
      const views = [
        await ui.read(item, 1, { select: (text) => `${text}!` }),
        await ui.read(item, 1, { passive: true }),
        await readList(ui, list, 1),
        await ui.mount({ kind: 'live', resource: live, input: 1 }),
      ]
      const several = await ui.mount({ kind: 'several', input: [item(1)] })
      await api.last.ok('Ann')
      await pages.page('Ann', { next: 2 })
      await streams.last.send('Ann')
      await views[0].update({ input: 2 })
      await views[2].loadMore()
      const late = [api.last, pages.last, streams.last]
      expect(views.filter(({ shown }) => shown.includes('Ann'))).toHaveLength(4)

      await settle(change)
      await late[0].ok('Ann')
      await late[1].ok({ items: [{ id: 'B', name: 'Ann' }] })
      await late[2].send('Ann')
      expect(
        views.filter(({ shown, previous }) => shown.includes('Ann') || previous.isSome()),
      ).toEqual([])
      expect(several.state[0].isPending()).toBe(true)
      expect([pages.last.cursor, streams.last.last]).toEqual([undefined, undefined])
    })
  })

  test('a callback that clears may go on to set', async () => {
    const [me] = fakeResource({ freshFor: Infinity })
    const onDone = async (user, _, cache) => (
      cache.clear(),
      await undefined,
      cache.set(me(1), user)
    )
    await (await ui.action(() => Ok('Bob'), { onDone })).run()
    expect(ui.cache.peek(me(1))).toEqual(Some('Bob'))
  })

  describe('setOwner', () => {
    test('clears only for another owner, and tells of that once', async () => {
      const { api, view } = await ui.loaded('of Ann')
      const events = []
      onTestFinished(observe(({ _state }) => _state === 'Cleared' && events.push(_state)))
      const status = await ui.read(owner, 1, { select: ({ id }) => id ?? 'nobody' })
      for (const id of [7, 7, '7']) await settle(() => ui.cache.setOwner(id))
      expect([view.shown, api.calls.length, events]).toEqual(['Done(of Ann)', 1, []])
      await settle(() => ui.cache.setOwner(0))
      expect([view.shown, events]).toEqual(['Pending', ['Cleared']])
      await settle(ui.cache.clear)
      expect(status.history).toEqual(['Done(nobody)', 'Done(7)', 'Done(0)', 'Done(nobody)'])
    })

    test.each([undefined, null, '', NaN, {}])('refuses %o', (id) => {
      expect(() => ui.cache.setOwner(id)).toThrow(
        'setOwner: the owner must be a string or a number',
      )
    })

    test('keeps a public value without its patches, and refreshes it; clear() drops it', async () => {
      const { item, api, view } = await ui.loaded('news', { public: true, freshFor: Infinity })
      ui.cache.setOwner('ann')
      const optimistic = () => [patch(item, (old) => `${old}, liked`)]
      await (await ui.action(fakeApi().task, { optimistic })).run()
      await settle(() => ui.cache.setOwner('bob'))
      expect([view.state.val, api.calls.length]).toEqual(['news', 2])
      await api.last.ok('more news')
      await settle(ui.cache.clear)
      expect(view.shown).toBe('Pending')
    })

    test('keeps a public list with its pages, and a public stream’s value', async () => {
      const [[list, pages], [live, streams]] = [
        fakeList({ public: true }),
        fakeLive({ public: true }),
      ]
      ui.cache.setOwner('ann')
      const rows = await readList(ui, list, 1)
      const feed = await ui.mount({ kind: 'live', resource: live, input: 1 })
      await pages.page('a', { next: 2 })
      await rows.loadMore()
      await pages.page('b', { next: 3 })
      await streams.last.send('x')
      await settle(() => ui.cache.setOwner('bob'))
      expect([rows.state.val.length, feed.state.val, streams.open]).toEqual([2, 'x', [false, true]])
      await pages.page('a2', { next: 2 })
      await pages.page('b2', { next: 3 })
      expect(rows.shown).toBe('End | Done(a2 b2) | More')
    })
  })

  describe('followOwner and startOffline', () => {
    /** Ann's page, which shows her mail and the states of her queued writes. */
    async function annsPage() {
      const [[me, asks], [mail, reads], posts] = [
        fakeResource(),
        fakeResource({ keepOnFailure: true }),
        fakeApi(),
      ]
      const post = durable('post', posts.task, { again: (error) => error === 'offline' })
      const device = fakeDevice(ui, {})
      const { storage } = device
      const { outbox } = startOffline(ui.cache, { resources: [mail], writes: [post], storage })
      followOwner(ui.cache, me, (user) => user ?? 'guest')
      device.closeAfterTest(ui.cache.close)
      const select = (writes) => writes.map(({ _state }) => _state).join()
      const queue = new Probe({
        kind: 'resource',
        resource: outbox.queue,
        input: 1,
        options: { select },
      })
      const view = readerOf(mail, 1)
      await ui.tree(view, queue)
      await asks.last.ok('ann')
      await reads.last.ok('of Ann')
      expect(storage.values('ann')).toEqual(['of Ann'])
      const send = (text) => settle(() => outbox.send(post(text)))
      return { me, asks, mail, reads, posts, storage, view, queue, send }
    }

    test('store nothing of a late save under the next user', async () => {
      const { me, mail, reads, storage, view } = await annsPage()
      const save = fakeApi()
      await (
        await ui.action(save.task, { onDone: (saved, _, cache) => cache.set(mail(1), saved) })
      ).run()
      await settle(() => ui.cache.set(me(), 'bob'))
      await save.last.ok('of Ann, edited')
      expect([view.shown, storage.values('ann'), storage.values('bob')]).toEqual([
        'Pending',
        [],
        [],
      ])
      await reads.last.ok('of Bob')
      expect(storage.values('bob')).toEqual(['of Bob'])
    })

    test('keep three writes for a user whose log-in has expired offline, and erase her values', async () => {
      const host = fakeHost()
      const { me, asks, posts, storage, queue, send } = await annsPage()
      await host.change({ online: false })
      for (const text of ['a', 'b', 'c']) await send(text)
      await posts.last.err('offline')
      await host.change({ online: true })
      await asks.last.ok(null)
      await wait(60_000)
      expect([posts.inputs, storage.values('ann'), queue.shown]).toEqual([['a'], [], 'Done()'])

      await settle(() => ui.cache.set(me(), 'ann'))
      expect(queue.shown).toBe('Done(Sending,Waiting,Waiting)')
      for (let count = 0; count < 3; count++) await posts.last.ok()
      expect([posts.inputs, queue.shown]).toEqual([['a', 'a', 'b', 'c'], 'Done()'])
    })
  })
})
