import { createCache, followOwner, hydrate, dehydrate, None, observe, Ok } from '@upshot/core'
import { owner, patch, resource, setHost, Some, watch } from '@upshot/core'
import { Writer } from '@upshot/core/internal'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { fakeClock, setUp, wait } from '../cache/fixtures/harness.js'

fakeClock()

let stops, channels, posted
beforeEach(() => {
  ;[stops, channels, posted] = [[], new Set(), []]
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      constructor(name) {
        this.name = name
        channels.add(this)
      }
      postMessage(data) {
        posted.push(data)
        for (const other of channels) {
          if (other === this || other.name !== this.name) continue
          setTimeout(() => channels.has(other) && other.onmessage({ data }))
        }
      }
      close() {
        channels.delete(this)
      }
    },
  )
})
afterEach(() => stops.forEach((stop) => stop()))

const idOf = (user) => user ?? 'guest'
const fire = (type, fields, target = window) => {
  target.dispatchEvent(Object.assign(new Event(type), fields))
  return wait()
}

/** A tab that follows `me`. `answer` replies to its latest request for that. */
function open(options, ownerOf = idOf) {
  const { cache, item: me, requests } = setUp(options, 'me')
  const { item: mail, requests: mails } = setUp({ freshFor: Infinity }, 'mail')
  const tab = { cache, me, requests, mail, mails, clears: 0 }
  stops.push(
    observe(({ _state, source }) => _state === 'Cleared' && source.cache === cache && tab.clears++),
  )
  return Object.assign(tab, {
    follow: () => stops.push((tab.stop = followOwner(cache, () => me(), ownerOf))),
    answer: (user) => requests.at(-1).ok(user),
    status: () => cache.peek(owner()).val,
    read(query) {
      const shown = []
      stops.push(watch(cache, query).subscribe(([state]) => shown.push(state.val ?? state._state)))
      return shown
    },
  })
}

async function openAs(user, options) {
  const tab = open(options)
  tab.follow()
  await tab.answer(user)
  tab.cache.set(tab.mail(), `mail of ${user}`)
  return tab
}

describe('the owner', () => {
  it('is the one that the server names, who takes the cache as it is', async () => {
    const tab = open()
    tab.follow()
    const shown = tab.read(tab.mail())
    await tab.mails[0].ok('mail of ann')
    expect(tab.status()).toEqual({ id: undefined, confirmed: false })
    await tab.answer('ann')
    expect(tab.status()).toEqual({ id: 'ann', confirmed: true })
    expect([shown, tab.clears, tab.requests.length]).toEqual([['mail of ann'], 0, 1])
  })

  it.each([
    ['a set', (tab) => tab.cache.set(tab.me(), 'bob')],
    ['a reply', (tab) => (tab.cache.invalidate(tab.me()), tab.answer('bob'))],
  ])('changes with %s, in one step, and the query keeps that value', async (_, change) => {
    const tab = await openAs('ann')
    const seen = new Set()
    tab.cache.subscribe(() =>
      seen.add(`${tab.cache.peek(tab.me()).val}: ${tab.cache.peek(tab.mail()).val}`),
    )
    const users = tab.read(tab.me())
    await change(tab)
    const asked = tab.requests.length
    await wait(60_000)
    expect([...seen].filter((each) => each !== 'ann: mail of ann')).toEqual(['bob: undefined'])
    expect(users).not.toContain('Pending')
    expect([tab.status(), tab.clears]).toEqual([{ id: 'bob', confirmed: true }, 1])
    expect(tab.requests).toHaveLength(asked)
  })

  it('leaves the values of public resources, and refreshes them', async () => {
    const tab = await openAs('ann')
    const { item: news, requests } = setUp({ public: true, freshFor: Infinity }, 'news')
    tab.cache.set(news(), 'headline')
    const shown = tab.read(news())
    tab.cache.set(tab.me(), null)
    await wait()
    expect([new Set(shown), requests.length]).toEqual([new Set(['headline']), 1])
  })

  it('stays through a failure, an equal id and a placeholder', async () => {
    const tab = await openAs(7)
    tab.cache.invalidate(tab.me())
    await tab.requests.at(-1).err('down')
    tab.cache.set(tab.me(), '7')
    tab.cache.remove(tab.me())
    stops.push(watch(tab.cache, tab.me(), { initial: null }).subscribe(() => {}))
    expect([tab.cache.owner, tab.clears]).toEqual([7, 0])
  })

  it('takes the last user’s patch off the query that names them', async () => {
    const tab = await openAs('ann')
    const optimistic = () => [patch(tab.me(), (name) => `${name}, renamed`)]
    new Writer(
      Writer.request(tab.cache, () => new Promise(() => {}), { optimistic }),
    ).controls.run()
    tab.cache.set(tab.me(), 'bob')
    expect(tab.cache.peek(tab.me())).toEqual(Some('bob'))
  })

  it('lets the callback that logs in go on to set, and no older one log in', async () => {
    const tab = await openAs('ann')
    let reply
    const run = (fn, onDone) => new Writer(Writer.request(tab.cache, fn, { onDone })).controls.run()
    run(
      () => new Promise((resolve) => (reply = resolve)),
      (user, _, cache) => cache.set(tab.me(), user),
    )
    await run(
      () => Ok('bob'),
      (user, _, cache) => {
        cache.set(tab.me(), user)
        cache.set(tab.mail(), 'mail of bob')
      },
    )
    reply(Ok('ann'))
    await wait()
    expect([tab.cache.owner, tab.cache.peek(tab.mail())]).toEqual(['bob', Some('mail of bob')])
  })

  it.each([
    ['a log-in', (tab) => tab.cache.set(tab.me(), 'bob')],
    [
      'an outage',
      async (tab) => (await tab.requests.at(-1).err('down'), await wait(500), tab.answer('bob')),
    ],
  ])('gets nothing that was loaded for nobody, if %s came between', async (_, becomeBob) => {
    const tab = await openAs('ann')
    const shown = tab.read(tab.mail())
    tab.cache.clear()
    await wait()
    await tab.mails[0].ok('mail of ann, whose cookie still holds')
    await becomeBob(tab)
    expect([tab.cache.owner, shown.at(-1)]).toEqual(['bob', 'Pending'])
  })

  it('gets nothing that was loaded for nobody, if only a retry has named them', async () => {
    const tab = open({ retry: 1 })
    tab.follow()
    const shown = tab.read(tab.mail())
    await tab.mails[0].ok('mail of ann')
    await tab.requests[0].err('down')
    await wait(500)
    await tab.answer('bob')
    expect([tab.cache.owner, shown.at(-1)]).toEqual(['bob', 'Pending'])
  })

  it('is set with one clear by the older log-in recipe', async () => {
    const tab = await openAs('ann')
    tab.read(tab.mail())
    tab.cache.clear()
    tab.cache.set(tab.me(), 'bob')
    await wait()
    expect([tab.status(), tab.clears]).toEqual([{ id: 'bob', confirmed: true }, 1])
  })

  it('is nobody if ownerOf gives no id, which is reported', async () => {
    const report = vi.fn()
    vi.stubGlobal('reportError', report)
    const tab = open({}, (user) => user ?? undefined)
    tab.follow()
    await tab.answer('ann')
    tab.cache.set(tab.mail(), 'mail of ann')
    tab.cache.set(tab.me(), null)
    expect([tab.cache.owner, tab.cache.peek(tab.mail())]).toEqual([undefined, None()])
    expect(report.mock.calls[0][0].message).toContain(
      'what ownerOf returns must be a string or a number',
    )
  })
})

describe('the query', () => {
  it.each([
    ['on focus', () => fire('focus'), true],
    ['on reconnecting', () => fire('online'), false],
    ['when Back restores the page', () => fire('pageshow', { persisted: true }), false],
    ['when a frozen page goes on', () => fire('resume', {}, document), false],
    ['after a clear', (tab) => (tab.cache.clear(), wait()), false],
  ])('is asked %s, however fresh', async (_, happen, staysConfirmed) => {
    const tab = await openAs('ann', { freshFor: Infinity })
    await fire('pageshow', { persisted: false })
    await happen(tab)
    expect([tab.requests.length, tab.status().confirmed]).toEqual([2, staysConfirmed])
    await tab.answer('ann')
    expect(tab.status()).toEqual({ id: 'ann', confirmed: true })
  })

  it('is asked once for the two events of one focus, and again for a focus during a request', async () => {
    const tab = await openAs('ann')
    await fire('visibilitychange', {}, document)
    await fire('focus')
    await tab.answer('ann')
    expect(tab.requests).toHaveLength(2)
    tab.cache.invalidate(tab.me())
    await wait(2000)
    await fire('focus')
    expect(tab.requests[2].signal.aborted).toBe(false)
    await tab.answer('ann')
    expect(tab.requests).toHaveLength(4)
  })

  it('gets the client of the moment, also one that is set just after a clear', async () => {
    const [cache, tokens] = [createCache(), []]
    const me = resource('me', (_, __, token) => (tokens.push(token), Ok(token)))
    let token = 'ann'
    stops.push(followOwner(cache, () => me().using(token), idOf))
    stops.push(watch(cache, me().using('ann')).subscribe(() => {}))
    await wait()
    cache.clear()
    token = 'bob'
    await wait()
    expect([tokens, cache.owner]).toEqual([['ann', 'bob'], 'bob'])
  })

  it('may have an input that changes', async () => {
    const { cache, item: me, requests } = setUp({}, 'me')
    let team = 'a'
    stops.push(followOwner(cache, () => me(team), idOf))
    await requests[0].ok('ann')
    team = 'b'
    cache.set(me('b'), 'bob')
    await fire('online')
    expect([cache.owner, requests.at(-1).input]).toEqual(['bob', 'b'])
  })

  it('is asked until it is answered, more and more slowly, and then no more', async () => {
    const tab = open()
    tab.follow()
    for (let second = 0; second < 120; second++) {
      await tab.requests.at(-1).err('down')
      await wait(1000)
    }
    expect(tab.requests.length).toBeGreaterThan(6)
    expect(tab.requests.length).toBeLessThan(16)
    const asked = tab.requests.length
    await wait(61_000)
    expect(tab.requests.length, 'one that hangs is replaced').toBeGreaterThan(asked)
    await tab.answer('ann')
    await tab.answer('ann')
    expect([tab.status().confirmed, vi.getTimerCount()]).toEqual([true, 0])
  })

  it('is not asked on a server, where its value still gives the owner', () => {
    stops.push(setHost({ isServer: () => true }))
    const tab = open()
    tab.follow()
    tab.cache.set(tab.me(), 'ann')
    expect([tab.requests.length, channels.size, tab.cache.owner]).toEqual([0, 0, 'ann'])
  })
})

describe('the owner is not confirmed', () => {
  it.each(['before', 'after'])('by data that is hydrated %s the start', async (when) => {
    const tab = open({ freshFor: Infinity })
    const server = createCache()
    server.set(tab.me(), 'ann')
    if (when === 'after') tab.follow()
    hydrate(tab.cache, dehydrate(server))
    if (when === 'before') tab.follow()
    await wait()
    expect(tab.status()).toEqual({ id: 'ann', confirmed: false })
    await tab.answer('ann')
    expect(tab.status().confirmed).toBe(true)
  })

  it('by a reply that was asked for before the start, or before a reconnect', async () => {
    const tab = open()
    tab.read(tab.me())
    tab.follow()
    await tab.requests[0].ok('ann')
    for (let count = 0; count < 4; count++) {
      const older = tab.requests.at(-1)
      await fire('online')
      await older.ok('ann')
      expect(tab.status().confirmed).toBe(false)
    }
    await tab.answer('ann')
    expect(tab.status().confirmed).toBe(true)
  })

  it('by an updater', async () => {
    const tab = await openAs('ann', { freshFor: Infinity })
    await fire('online')
    tab.cache.set(tab.me(), (user) => user)
    await wait()
    await tab.requests.at(-1).err('down')
    tab.cache.set(tab.me(), (user) => user)
    expect(tab.status().confirmed).toBe(false)
  })

  it('by setOwner, though without followOwner that is all it takes', async () => {
    const [alone, followed] = [open(), await openAs('ann')]
    const shown = [alone, followed].map((tab) => tab.read(owner()))
    for (const { cache } of [alone, followed]) cache.setOwner('bob')
    expect(shown).toEqual([[{ id: 'bob', confirmed: true }], [{ id: 'bob', confirmed: false }]])
  })
})

describe('another tab', () => {
  it('clears and asks, and what it finds clears nobody', async () => {
    const [here, there] = [await openAs('ann'), await openAs('ann')]
    posted.length = 0
    here.cache.set(here.me(), 'bob')
    await wait()
    expect([there.cache.owner, there.cache.peek(there.mail())]).toEqual([undefined, None()])
    await there.answer('bob')
    await wait()
    expect(there.status()).toEqual({ id: 'bob', confirmed: true })
    expect(posted).toEqual([{ owner: 'bob' }, { owner: 'bob', answers: 1 }])
    expect([here.clears, here.requests.length]).toEqual([1, 1])
  })

  it('ignores news of its own owner, but for a request that may be older', async () => {
    const [here, there] = [await openAs('ann'), await openAs('ann')]
    expect([here.clears, here.requests.length]).toEqual([0, 1])
    there.cache.invalidate(there.me())
    const older = there.requests.at(-1)
    here.cache.set(here.me(), 'ann')
    await wait()
    await older.ok(null)
    expect([there.cache.owner, there.clears]).toEqual(['ann', 0])
  })

  it('comes to rest if it has a log-in of its own', async () => {
    const tabs = { ann: await openAs('ann'), bob: await openAs('bob') }
    for (let round = 0; round < 10; round++) {
      for (const [user, tab] of Object.entries(tabs)) await tab.answer(user)
    }
    const summary = Object.values(tabs).map((tab) => [
      tab.status(),
      tab.clears,
      tab.requests.length,
    ])
    expect(summary).toEqual([
      [{ id: 'ann', confirmed: true }, 1, 3],
      [{ id: 'bob', confirmed: true }, 0, 2],
    ])
  })

  it('asks anew if it hears the same answer twice, since the user may have changed in between', async () => {
    const tab = await openAs('ann')
    const other = new BroadcastChannel('upshot-owner/me')
    other.onmessage = () => {}
    const tell = () => (other.postMessage({ owner: 'guest', answers: 1 }), wait())
    await tell()
    const older = tab.requests.at(-1)
    await tell()
    await older.ok('ann')
    expect(tab.status().confirmed).toBe(false)
    await tab.answer(null)
    expect(tab.status()).toEqual({ id: 'guest', confirmed: true })
  })

  it('puts right a tab whose news was already out of date', async () => {
    const [here, there] = [await openAs('ann'), await openAs('ann')]
    here.cache.set(here.me(), 'bob')
    await wait()
    await there.answer('ann')
    await wait()
    expect(here.status()).toEqual({ id: 'bob', confirmed: false })
    await here.answer('ann')
    expect([here.cache.owner, there.cache.owner]).toEqual(['ann', 'ann'])
  })
})

it.each([
  ['its stop', (tab) => tab.stop()],
  ['cache.close()', (tab) => tab.cache.close()],
])('ends with %s, and leaves the owner unconfirmed', async (_, end) => {
  const tab = await openAs('ann')
  end(tab)
  await fire('online')
  tab.cache.set(tab.me(), 'bob')
  expect([tab.status(), tab.requests.length, channels.size]).toEqual([
    { id: 'ann', confirmed: false },
    1,
    0,
  ])
})

it('replaces an earlier call, as after a hot reload, whose stop then does nothing', async () => {
  const tab = await openAs('ann')
  const { stop } = tab
  tab.follow()
  await tab.answer('ann')
  stop()
  expect([tab.status().confirmed, channels.size]).toEqual([true, 1])
})

it('works where BroadcastChannel is forbidden', async () => {
  vi.stubGlobal('BroadcastChannel', undefined)
  expect((await openAs('ann')).status()).toEqual({ id: 'ann', confirmed: true })
})

it('refuses bad arguments at once', () => {
  const { cache, me } = open()
  expect(() => followOwner(cache, me(), idOf)).toThrow('followOwner: getQuery must be a function')
  expect(() => followOwner(cache, () => me, idOf)).toThrow('Call the resource with its input')
  expect(() => followOwner(cache, () => me())).toThrow('followOwner: ownerOf must be a function')
})
