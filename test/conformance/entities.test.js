import { createCache, dehydrate, entity, everything, group, hydrate } from '@upshot/core'
import { Ok, patch, resource, Some } from '@upshot/core'
import { durable, syncTabs } from '@upshot/offline'
import { describe, expect, onTestFinished, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeAction } from './support/actions.js'
import { fakeApi, fakeResource } from './support/api.js'
import { closePagesAfterEach, fakeDevice } from './support/device.js'
import { loadedList } from './support/lists.js'
import { sandbox } from './support/sandbox.js'
import { fakeLive } from './support/streams.js'
import { settle, wait } from './support/time.js'

const { takeReports } = sandbox()
closePagesAfterEach()

const Post = entity('post', ({ id }) => id)
const User = entity('user', ({ id }) => id)
const holds = (value) => [Post.in(value)]
const FRESH = { freshFor: Infinity, holds }

/** Posts from text: `a b2` is a post `a` and the second version of a post `b`. */
const posts = (text) => text.split(' ').map((name) => ({ id: name[0], name }))
const post = (name) => posts(name)[0]
const names = (value) =>
  [value]
    .flat()
    .map(({ name }) => name)
    .join(' ')
const named = (name) => (old) => ({ ...old, name })
const renames = (name) => [patch(Post(name[0]), named(name))]
const setsAnswer = (saved, _, cache) => cache.set(Post(saved.id), saved)

let resources = 0

eachFramework((ui) => {
  const loaded = (text, options) =>
    ui.loaded(posts(text), { ...FRESH, ...options }, { select: names })
  const rename = (name) => settle(() => ui.cache.set(Post(name[0]), post(name)))

  test('shows a rename in a list, a search and a page, with no request but the write', async () => {
    const feed = await loadedList(ui, ['a b', 'c d'], { holds })
    const search = await loaded('c e', { freshFor: 0 })
    const page = await ui.loaded({ ...post('c'), body: 'Text' }, { holds })
    const other = await ui.loaded(posts('a e'), { holds })
    const [rows, frames] = [feed.view.state.val, other.view.frames.length]
    const [write, writes] = fakeAction({ optimistic: renames, onDone: setsAnswer })
    const shown = () => [names(feed.view.state.val), search.view.shown, page.view.state.val]

    await (await ui.action(write)).run('c2')
    expect(shown()).toEqual(['a b c2 d', 'Done(c2 e)', { ...post('c2'), body: 'Text' }])
    await writes.last.ok({ ...post('c3'), body: 'New' })
    expect(shown()).toEqual(['a b c3 d', 'Done(c3 e)', { ...post('c3'), body: 'New' }])
    expect([feed, search, page, other].map(({ api }) => api.calls.length)).toEqual([2, 1, 1, 1])
    expect(feed.view.state.val.map((row, at) => row === rows[at])).toEqual([
      true,
      true,
      false,
      true,
    ])
    expect([feed.view.state.val[2], other.view.frames.length]).toEqual([post('c3'), frames])
  })

  test.each([
    ['ok', 'a2'],
    ['err', 'a'],
  ])('refreshes only the queries that hold a patched thing, after %s', async (end, name) => {
    const [one, other] = [await loaded('a b'), await loaded('b c')]
    const [write, writes] = fakeAction({ optimistic: renames })
    await settle(() => write.run(ui.cache, 'a2'))
    await writes.last[end]()
    expect([one.view.shown, other.view.shown]).toEqual([`Done(${name} b) refreshing`, 'Done(b c)'])
  })

  test('invalidates and removes the queries that hold one thing, or any', async () => {
    const all = [await loaded('a b'), await loaded('b'), await ui.loaded([], FRESH)]
    const requests = () => all.map(({ api }) => api.calls.length)
    await settle(() => ui.cache.invalidate(Post('a'), User('b')))
    expect(requests()).toEqual([2, 1, 1])
    await settle(() => ui.cache.invalidate(Post))
    expect(requests()).toEqual([3, 2, 1])
    await settle(() => ui.cache.remove(Post('a')))
    expect(all.map(({ view }) => view.state._state)).toEqual(['Pending', 'Done', 'Done'])
  })

  test('follows a reply that drops one thing and brings another, and changes no other query', async () => {
    const [{ api, view }, other] = [await loaded('a'), await loaded('b')]
    await view.reload()
    await api.last.ok(posts('b2'))
    await settle(() => ui.cache.invalidate(Post('a')))
    expect([view.shown, other.view.shown]).toEqual(['Done(b2)', 'Done(b)'])
    await rename('b3')
    expect([view.shown, other.view.shown]).toEqual(['Done(b3)', 'Done(b3)'])
  })

  test('makes no query fresher or staler, and leaves a failure', async () => {
    const [aging, failed] = [await loaded('a', { freshFor: 100 }), await loaded('a')]
    await failed.view.reload()
    await failed.api.last.err('no')
    await wait(99)
    await rename('a2')
    await ui.read(aging.item, 1)
    expect(aging.api.calls).toHaveLength(1)
    await wait(1)
    await ui.read(aging.item, 1)
    expect(aging.api.calls).toHaveLength(2)
    expect([failed.view.shown, failed.view.previous]).toEqual(['Failed(no)', Some('a2')])
  })

  describe('a reply that was asked for before a change', () => {
    test('does not undo it', async () => {
      const { api, view } = await loaded('a')
      await view.reload()
      await rename('a2')
      await api.calls[1].ok(posts('a'))
      expect(view.shown).toBe('Done(a2) refreshing')
      await api.last.ok(posts('a2'))
      expect(view.shown).toBe('Done(a2)')
    })

    test.each([
      ['a', 'Done(a) refreshing'],
      ['b', 'Done(b)'],
    ])('is asked for again if it is a first one, and brings the thing: %s', async (text, shown) => {
      const [item, api] = fakeResource(FRESH)
      const view = await ui.read(item, 1, { select: names })
      await rename('a2')
      await api.last.ok(posts(text))
      expect(view.shown).toBe(shown)
    })

    test('is asked for again if it is the next page, and brings the thing', async () => {
      const { api, view } = await loadedList(ui, ['a'], FRESH)
      await view.loadMore()
      await rename('b2')
      await api.page('b')
      expect(view.controls.refreshing).toBe(true)
    })
  })

  test('patches a page that comes during the call', async () => {
    const { api, view } = await loadedList(ui, ['a'], FRESH)
    const [write, writes] = fakeAction({ optimistic: renames, onDone: setsAnswer })
    await settle(() => write.run(ui.cache, 'b2'))
    await view.loadMore()
    await api.page('b')
    expect(names(view.state.val)).toBe('a b2')
    await writes.last.ok(post('b3'))
    expect([names(view.state.val), api.calls.length]).toEqual(['a b3', 2])
  })

  test('stays changed in a live query when the next chunk is folded in', async () => {
    const [live, streams] = fakeLive({ holds, from: [], fold: (all, next) => [...all, next] })
    const view = await ui.read(live, 1, { select: names })
    await streams.last.send(post('a'))
    const [write, writes] = fakeAction({ optimistic: renames, onDone: setsAnswer })
    await settle(() => write.run(ui.cache, 'a2'))
    await streams.last.send(post('b'))
    expect(view.shown).toBe('Done(a2 b)')
    await writes.last.ok(post('a3'))
    await streams.last.send(post('c'))
    expect([view.shown, streams.open]).toEqual(['Done(a3 b c)', [true]])
  })

  describe('hydrated entries', () => {
    test('are changed before anything has read them', async () => {
      const [item, api] = fakeResource(FRESH)
      const server = createCache()
      server.set(item(1), posts('a b'))
      hydrate(ui.cache, JSON.parse(JSON.stringify(dehydrate(server))))
      await rename('a2')
      const view = await ui.read(item, 1, { select: names })
      expect([view.shown, api.calls]).toEqual(['Done(a2 b)', []])
    })

    test('become stale if their resource is in code that loads later', async () => {
      const name = `later-post-${++resources}`
      const entries = [{ name, key: '1', at: Date.now(), stale: false, outcome: Ok(posts('a')) }]
      hydrate(ui.cache, { version: 1, entries })
      await rename('a2')
      const view = await ui.read(resource(name, fakeApi().task, FRESH), 1, { select: names })
      expect(view.shown).toBe('Done(a) refreshing')
      await rename('a3')
      expect(view.shown).toBe('Done(a3) refreshing')
    })
  })

  describe('on a device', () => {
    const blog = group('blog')

    /** Two stored queries, which hold `a` and `b`, on a page that has read neither. */
    async function stored(writes) {
      const [item, api] = fakeResource({ ...FRESH, groups: [blog] })
      const device = fakeDevice(ui, { resources: [blog], writes })
      const first = await device.open()
      await settle(() => ['a', 'b'].forEach((id) => ui.cache.set(item(id), posts(id))))
      const page = await device.reload(first)
      const read = async (id) => (await ui.read(item, id, { select: names })).shown
      return { item, api, device, page, read }
    }

    test('outdates the records that hold the thing, and no other', async () => {
      const { read } = await stored()
      await rename('a2')
      expect([await read('a'), await read('b')]).toEqual(['Done(a) refreshing', 'Done(b)'])
    })

    test.each([blog, everything])('outdates the records of a group: %#', async (target) => {
      const { read } = await stored()
      await settle(() => ui.cache.invalidate(target))
      expect(await read('b')).toBe('Done(b) refreshing')
    })

    test('stores the change of a query in memory', async () => {
      const { item, device, page, read } = await stored()
      await settle(() => ui.cache.load(item('a')))
      await rename('a2')
      await device.reload(page)
      expect(await read('a')).toBe('Done(a2)')
    })

    test('has another tab refresh the queries that hold the thing, or are in the group', async () => {
      await fakeDevice(ui, {}).open()
      const [one, other] = [await loaded('a'), await loaded('b', { groups: [blog] })]
      const tab = createCache()
      onTestFinished(syncTabs(tab, { owner: 'ada' }))
      await settle(() => tab.set(Post('a'), post('a2')))
      expect([one.view.shown, other.view.shown]).toEqual(['Done(a) refreshing', 'Done(b)'])
      await settle(() => tab.invalidate(blog))
      expect([one.api.calls.length, other.api.calls.length]).toEqual([2, 2])
    })

    test("shows the outbox's patches after a reload, also on a row that one inserts", async () => {
      const { task } = fakeApi()
      const inserts = (name) => [patch(item('a'), (all) => [...all, post(name)])]
      const insert = durable('insert', task, { optimistic: inserts })
      const edit = durable('edit', task, { optimistic: renames })
      const { item, device, page, read } = await stored([insert, edit])
      for (const write of [edit('a2'), insert('c'), edit('c2')]) {
        await settle(() => page.outbox.send(write))
      }
      await device.reload(page)
      expect([await read('a'), await read('b')]).toEqual(['Done(a2 c2)', 'Done(b)'])
    })
  })

  test.each([
    ['throws', ({ rows }) => [Post.in(rows.all)], 'Cannot read'],
    ['points outside its value', (all) => [Post.in(all.map((row) => ({ ...row })))], 'not at new'],
    ['gives no list', (all) => Post.in(all), 'must be a list such as [Post.in(rows)]'],
    ['points at no thing', () => [Post.in({ name: 'a' })], 'an id must be a string or a number'],
  ])('reports a holds that %s, once, and spoils no entry', async (_, badHolds, reason) => {
    const [bad, good] = [await loaded('a', { holds: badHolds }), await loaded('a')]
    await rename('a2')
    await settle(() => ui.cache.set(bad.item(2), posts('a')))
    expect([bad.view.shown, good.view.shown]).toEqual(['Done(a)', 'Done(a2)'])
    const messages = takeReports().map(({ message }) => message)
    expect(messages).toEqual([
      expect.stringContaining(`resource "${bad.item.name}": holds has failed`),
    ])
    expect(messages[0]).toContain(reason)
    // It may hold the thing, so its next reader refreshes it.
    expect((await ui.read(bad.item, 1, { select: names })).shown).toBe('Done(a) refreshing')
  })
})

describe('a change of a thing', () => {
  /** A cache with one query of this value. Gives what reads it. */
  function holding(value, holds) {
    const [cache, [item]] = [createCache(), fakeResource({ holds })]
    cache.set(item(1), value)
    return { cache, item, read: () => cache.peek(item(1)).val }
  }

  test('finds copies in objects, lists, maps and variants, and one object in two places', () => {
    const shared = post('a')
    const value = { pinned: Some(shared), byDay: new Map([[1, [null, shared]]]), at: new Date(0) }
    const { cache, read } = holding(value, ({ pinned, byDay }) => [
      Post.in(pinned.val),
      Post.in(byDay.get(1)),
      Post.in(undefined),
    ])
    cache.set(Post('a'), named('a2'))
    const byDay = new Map([[1, [null, post('a2')]]])
    expect(read()).toStrictEqual({ pinned: Some(post('a2')), byDay, at: value.at })
    expect(shared).toEqual(post('a'))
  })

  test('gives a copy within a copy only its own fields, unless it is another thing now', () => {
    const author = { id: 1, name: 'Ada', bio: 'Counts' }
    const { cache, read } = holding({ id: 'a', author }, (one) => [
      Post.in(one),
      User.in(one.author),
    ])
    cache.set(Post('a'), { author: { id: 1, name: 'Ada L', email: 'ada@example.com' } })
    expect(read().author).toEqual({ id: 1, name: 'Ada L', bio: 'Counts' })
    cache.set(Post('a'), { author: { id: 2, name: 'Bob' } })
    cache.set(User(2), named('Rob'))
    expect(read()).toEqual({ id: 'a', author: { id: 2, name: 'Rob' } })
  })

  test('keeps the whole value if the content is equal', () => {
    const { cache, read } = holding([{ id: 'a', tags: ['x'] }], holds)
    const before = read()
    cache.set(Post('a'), { id: 'a', tags: ['x'], body: 'Text' })
    expect(read()).toBe(before)
  })

  test('tells 1 from "1", and updates every post for the entity itself', () => {
    const { cache, read } = holding(
      [
        { id: 1, name: 'a' },
        { id: '1', name: 'b' },
      ],
      holds,
    )
    cache.set(Post(1), named('c'))
    cache.set(Post, (old) => ({ ...old, name: `${old.name}!` }))
    expect(names(read())).toBe('c! b!')
    expect(cache.entries(Post('1'))).toEqual([[1, { id: '1', name: 'b!' }]])
  })

  test('takes a field called __proto__ as data', () => {
    const { cache, read } = holding(JSON.parse('{"id":"a","__proto__":{"x":1}}'), holds)
    cache.set(Post('a'), JSON.parse('{"__proto__":{"x":2}}'))
    expect([JSON.stringify(read()), read().x]).toEqual([
      '{"id":"a","__proto__":{"x":2}}',
      undefined,
    ])
  })

  test('forgets an entry that has gone', async () => {
    const { cache, item } = holding(posts('a'), holds)
    cache.remove(item)
    cache.set(item(2), posts('a'))
    await wait(300_000)
    expect(cache.table.select([Post('a'), Post])).toEqual([])
  })

  test.each([
    [(cache) => cache.set(Post('a'), () => {}), 'post("a"): the new value must be an object'],
    [(cache) => cache.set(Post, post('a')), 'for every post, the change must be a function'],
    [() => Post(undefined), 'entity "post": an id must be a string or a number, not undefined.'],
    [(cache) => cache.peek(Post('a')), 'Expected a query'],
    [() => entity('post'), 'entity takes a name and then a function that gives an id.'],
    [() => fakeResource({ holds: [Post] }), 'holds must be a function, not an array.'],
  ])('is refused, and changes nothing, if it is wrong: %#', (use, message) => {
    const { cache, read } = holding(posts('a'), holds)
    expect(() => use(cache)).toThrow(message)
    expect(read()).toEqual(posts('a'))
  })
})
