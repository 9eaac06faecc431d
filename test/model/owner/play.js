// Plays one schedule: two tabs, two users and a guest, with everything going wrong, and then a calm.
import { Tab } from './tab.js'

const USERS = ['ann', 'bob', 'guest']
/** Most faults take few steps, so most schedules are short. */
const LENGTHS = [15, 15, 25, 25, 40, 120]
/** Far more than the tabs of any schedule need to come to rest. */
const CALM_STEPS = 3000
/** Longer than any back-off, and shorter than the wait for an eviction. */
const QUIET = 40_000

const rest = () => new Promise((resolve) => setImmediate(resolve))

/** Choices that repeat for one seed. This is the Lehmer generator with the multiplier 48271. */
function chooser(seed) {
  let state = (seed % 2_147_483_646) + 1
  const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit
  return { below, oneIn: (odds) => !below(odds), oneOf: (list) => list[below(list.length)] }
}

/** Throws at a broken rule. Gives the story, which says how far the schedule got. */
export async function play(seed, slots, browser) {
  const choose = chooser(seed)
  const [log, faults] = [[], []]
  const story = {
    browser,
    choose,
    writes: [],
    /** Values that came with another user's cookie, into a tab that had no way to know. */
    excused: new Set(),
    freshFor: choose.oneOf([0, Infinity]),
    retry: choose.below(2),
    storesMe: choose.oneIn(2),
    network: 'flaky',
    changes: 0,
    broken: (rule, detail) => faults.push(`${rule}: ${detail}`),
    fails: () => story.network === 'down' || (story.network === 'flaky' && choose.oneIn(10)),
  }
  browser.onReport = (error) => story.broken('An error was reported', error.stack)
  /** The owners whose values a closed tab had no time to erase. They go at `maxAge`. */
  const abandoned = new Set()
  const tabs = []
  let opened = 0

  async function step(tab, label, call) {
    browser.current = tab
    call()
    await rest()
    log.push([tab.name, label, tab.cache?.owner, browser.cookie.user])
    if (!tab.isDead) {
      // Most steps are the disk's, and most of those change nothing in the cache.
      if (label !== 'storage' || tab.hasChanged) tab.check()
      tab.rules.checkOwner()
    }
    if (!faults.length) return
    const lines = log.map(
      ([name, did, owner, user]) => `${name}: ${did} (${owner}, cookie ${user})`,
    )
    const { freshFor, retry, storesMe } = story
    const setup = `freshFor ${freshFor}, retry ${retry}, stores me ${storesMe}`
    throw new Error([faults[0], '', setup, ...lines.slice(-400)].join('\n'))
  }
  const happen = ({ tab, kind, happen }) => step(tab, kind, happen)

  async function open(index) {
    const tab = new Tab(`tab ${opened++}`, slots[index], story)
    tabs[index] = tab
    await step(tab, 'open', () => tab.start())
  }
  function close(tab) {
    browser.kill(tab)
    return step(tab, 'close', () => tab.close())
  }

  const storedOwners = () =>
    new Set([...browser.records.keys()].flatMap((key) => /^"values"\/"(\w+)/.exec(key)?.[1] ?? []))
  const remembered = () => browser.records.get('"last-owner"/')?.record.owner

  async function reopen(closed, nextUser) {
    for (const tab of closed) await close(tab)
    for (const owner of storedOwners()) if (owner !== remembered()) abandoned.add(owner)
    if (nextUser) browser.setCookie(nextUser)
    for (const tab of closed) await open(tabs.indexOf(tab))
  }

  /** Storage is slow here, but not so slow that it counts as dead. */
  async function wait(ms) {
    const until = browser.now + ms
    for (;;) {
      const slow = browser.events.findIndex(
        ({ kind, at }) => kind === 'storage' && at < browser.now - 1000,
      )
      const next = slow >= 0 ? browser.take(slow) : browser.takeTimer(until)
      if (!next) return void (browser.now = until)
      await happen(next)
    }
  }

  const happenings = {
    wait: [4, () => wait(choose.oneOf([50, 600]))],
    expiry: [1, (tab) => step(tab, 'the log-in expires', () => browser.setCookie('guest'))],
    'unseen log-in': [
      1,
      (tab) => step(tab, 'a log-in on another page', () => browser.setCookie(choose.oneOf(USERS))),
    ],
    outage: [
      2,
      async () => {
        story.network = story.network === 'down' || choose.oneIn(2) ? 'flaky' : 'down'
        if (story.network === 'down') return
        for (const tab of tabs) await step(tab, 'reconnect', () => tab.fire('online'))
      },
    ],
    'a connection that comes and goes': [
      1,
      async (tab) => {
        await step(tab, 'send', tab.send)
        for (let left = 4; left > 0; left--) await step(tab, 'reconnect', () => tab.fire('online'))
      },
    ],
    reload: [1, (tab) => reopen([tab])],
    'a new day': [1, () => reopen([...tabs], choose.oneOf(USERS))],
  }

  /** Lets all happen that can, until nothing has for a long time. */
  async function calm() {
    for (let count = 0; count < CALM_STEPS; count++) {
      const { length } = browser.events
      const next = length
        ? browser.take(choose.below(length))
        : browser.takeTimer(browser.now + QUIET)
      if (!next) return
      await happen(next)
    }
    await step(tabs[0], 'give up', () => story.broken('The tabs do not come to rest', ''))
  }

  const checkAll = (rule, isKept) =>
    step(tabs[0], 'check', () => isKept() || story.broken(rule, [...browser.records.keys()]))
  const haveTheCookiesOwner = () => tabs.every(({ cache }) => cache.owner === browser.cookie.user)

  try {
    browser.setCookie(choose.oneOf(USERS))
    for (const index of [0, 1]) await open(index)
    const names = Object.entries({ ...tabs[0].acts, ...happenings }).flatMap(([name, [weight]]) =>
      Array(weight).fill(name),
    )
    // Half of them begin with tabs that know their owner.
    if (choose.oneIn(2)) while (browser.events.length) await happen(browser.take(0))
    // In some schedules the user is much faster than the network and the disk.
    const pace = choose.oneOf([2, 3, 6])
    for (let left = choose.oneOf(LENGTHS); left > 0; left--) {
      const { length } = browser.events
      const [tab, name] = [choose.oneOf(tabs), choose.oneOf(names)]
      if (length && !choose.oneIn(pace)) await happen(browser.take(choose.below(length)))
      else if (happenings[name]) await happenings[name][1](tab)
      else await step(tab, name, tab.acts[name][1])
    }

    story.network = 'good'
    await calm()
    const isCookieKnown = tabs.some(({ rules }) => rules.namedAt >= browser.cookie.since)
    await checkAll('The tabs disagree at rest', () => !isCookieKnown || haveTheCookiesOwner())
    await checkAll('Another user’s values are left on the device', () =>
      [...storedOwners()].every(
        (owner) => abandoned.has(owner) || tabs.some(({ cache }) => cache.owner === owner),
      ),
    )

    await checkAll('A write waits though its owner is there', () =>
      tabs.every(({ queue }) => queue.every(({ _state }) => _state === 'Refused')),
    )
    const isOwed = ({ id, isApplied }) => id && !isApplied
    const isStored = ({ owner, id }) => browser.records.has(`"writes"/"${owner}"/"${id}"/`)
    await checkAll('A write was lost', () => story.writes.filter(isOwed).every(isStored))
    // The rest takes as long as all the above, so only some schedules play it.
    if (!choose.oneIn(5)) return story

    // Each owner whose writes wait comes back, by a log-in that the tabs learn of on focus.
    for (const user of new Set(story.writes.filter(isOwed).map(({ owner }) => owner))) {
      browser.setCookie(user)
      const tab = choose.oneOf(tabs)
      await step(tab, 'focus', () => tab.fire('focus'))
      await calm()
      await checkAll('A focus did not bring the tabs to the cookie’s owner', haveTheCookiesOwner)
      // A tab may have been closed before it could tell of its last write.
      await step(tab, 'focus', () => tab.fire('focus'))
      await calm()
      for (const { id } of tab.queue) await step(tab, 'retry', () => tab.outbox.retry(id))
      await calm()
    }
    await checkAll('A write was never delivered', () => !story.writes.some(isOwed))
  } finally {
    faults.length = 0
    story.broken = () => {}
    for (const tab of tabs) await close(tab)
  }
  return story
}
