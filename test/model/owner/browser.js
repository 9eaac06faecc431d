// What the tabs share: a clock, a cookie, storage, locks and channels. Nothing happens by itself. Each
// thing that could is an event, and the schedule says which comes next.
import { channels, Locks } from '../../../packages/offline/src/fixtures/tabs.js'

const START = Date.UTC(2026, 0, 1)

export class Browser {
  /** `{ tab, kind, happen }`, in the order in which they became possible. */
  events = []
  timers = []
  records = new Map()
  now = START
  /** The tab whose code is running. The globals answer for it. */
  current
  /** Who the server takes this browser for, and the moment since which it has. */
  cookie = { user: 'guest', since: 0 }
  locks = new Locks((tab, kind, happen) => this.add(tab, kind, happen))
  channelFor = channels((tab, _kind, happen) => this.add(tab, 'message', happen))
  #moment = 0

  /** A number that is higher at each call, to say which of two things came first. */
  moment() {
    return ++this.#moment
  }

  setCookie(user) {
    this.cookie = { user, since: this.moment() }
  }

  add(tab, kind, happen) {
    if (!tab.isDead) this.events.push({ tab, kind, happen, at: this.now })
  }

  /** Takes the event at this place, or an earlier one if a tab must get that first. */
  take(index) {
    const { tab, kind } = this.events[index]
    const isInLine = kind === 'message' || kind === 'lock' || kind === 'storage'
    const first = isInLine ? this.events.findIndex((e) => e.tab === tab && e.kind === kind) : index
    return this.events.splice(first, 1)[0]
  }

  /** Takes the next timer that is due by `time`, and moves the clock to it. */
  takeTimer(time) {
    let next
    for (const timer of this.timers) if (timer.at <= time && !(next?.at <= timer.at)) next = timer
    if (!next) return
    this.timers.splice(this.timers.indexOf(next), 1)
    this.now = Math.max(this.now, next.at)
    return next
  }

  /** A request that has left still arrives. */
  kill(tab) {
    tab.isDead = true
    this.events = this.events.filter((event) => event.tab !== tab || event.kind === 'arrival')
    this.timers = this.timers.filter((timer) => timer.tab !== tab)
    this.locks.release((request) => request.tab === tab)
  }

  /** @param check Is called with each record that is written. */
  storageOf(tab, check) {
    const { records } = this
    const step = (work) => new Promise((resolve) => this.add(tab, 'storage', () => resolve(work())))
    const keysUnder = (prefix) => [...records.keys()].filter((key) => key.startsWith(prefix)).sort()
    const under = (prefixes) =>
      new Map(prefixes.flatMap(keysUnder).map((key) => [key, JSON.parse(records.get(key).text)]))
    function write([key, record]) {
      if (record === undefined) return records.delete(key)
      check(key, record)
      records.set(key, { text: JSON.stringify(record), record })
    }
    return {
      read: (prefixes) => step(() => under(prefixes)),
      edit: (prefixes, change) => step(() => change(under(prefixes)).forEach(write)),
      erase: (prefix) => step(() => keysUnder(prefix).forEach((key) => records.delete(key))),
      keys: (prefix, until) =>
        step(() => keysUnder(prefix).filter((key) => records.get(key).record.at <= until)),
    }
  }
}

/** The globals of a page. They are far cheaper than Vitest's fake timers and jsdom's events. */
export function globalsOf(getBrowser) {
  const listeners = () => getBrowser().current.slot.listeners
  const classes = new WeakMap()
  let ids = 0
  return {
    setTimeout(happen, ms = 0) {
      const { current: tab, now, timers } = getBrowser()
      const timer = { tab, kind: 'timer', happen, at: now + ms }
      if (!tab.isDead) timers.push(timer)
      return timer
    },
    clearTimeout(timer) {
      const { timers } = getBrowser()
      if (timers.includes(timer)) timers.splice(timers.indexOf(timer), 1)
    },
    addEventListener: (type, listener) => listeners().push({ type, listener }),
    removeEventListener(type, listener) {
      const at = listeners().findIndex((each) => each.type === type && each.listener === listener)
      if (at >= 0) listeners().splice(at, 1)
    },
    navigator: {
      get locks() {
        return getBrowser().locks.of(getBrowser().current)
      },
    },
    BroadcastChannel: function (name) {
      const { current: tab, channelFor } = getBrowser()
      if (!classes.has(tab)) classes.set(tab, channelFor(tab))
      const channel = new (classes.get(tab))(name)
      // So that the rules know what a tab has been told.
      let hear
      return Object.defineProperty(channel, 'onmessage', {
        set(listener) {
          hear = listener
        },
        get: () => (message) => (tab.rules.hear(name, message.data), hear(message)),
      })
    },
    structuredClone: (value) => (value === undefined ? value : JSON.parse(JSON.stringify(value))),
    crypto: { randomUUID: () => `id-${++ids}` },
  }
}
