// One tab of an app that is set up as docs/users.md says, and all that its user can do.
import { Rules } from './rules.js'

export class Tab {
  rules
  /** Whether its cache has changed since the last `check`. */
  hasChanged = false
  /** Each is `[weight, act]`. */
  acts
  #story
  #queries
  #mounted = new Map()
  #streams = new Set()

  /** @param slot A copy of the library, since tabs share no module. A reload keeps it. */
  constructor(name, slot, story) {
    Object.assign(this, { name, slot, cache: slot.kit.createCache() })
    this.rules = new Rules(this, story)
    this.#story = story
  }

  start() {
    const story = this.#story
    const { browser, choose } = story
    const { cache, rules } = this
    const { followOwner, startOffline, durable, patch } = this.slot.kit
    const { me, mail, list, feed, news } = (this.#queries = this.#defineQueries())

    const post = durable('post', (index, { owner }) => this.#post(story.writes[index], owner), {
      optimistic: (index) => {
        const { owner } = story.writes[index]
        return [patch(mail(1), (value) => ({ ...value, patch: { owner } }))]
      },
      again: (error) => error === 'offline',
    })
    const starts = [
      () => followOwner(cache, me, (user) => user),
      () => {
        const storage = browser.storageOf(this, (key, record) => rules.checkStored(key, record))
        const resources = [mail, list, feed, news, ...(story.storesMe ? [me] : [])]
        this.outbox = startOffline(cache, { resources, writes: [post], storage }).outbox
      },
    ]
    for (const start of choose.oneIn(2) ? starts : starts.reverse()) start()
    this.send = () => {
      const write = { index: story.writes.length, owner: cache.owner }
      story.writes.push(write)
      this.outbox
        .send(post(write.index))
        .then((sent) => this.isDead || (write.id = sent.unwrapOr()))
    }
    cache.subscribe(() => (this.hasChanged = true))
    this.#mount(this.outbox.queue())
    this.#mount(mail(1))
    this.acts = this.#defineActs()
  }

  get queue() {
    return this.cache.peek(this.outbox.queue()).unwrapOr([])
  }

  check() {
    this.hasChanged = false
    const { cache, rules } = this
    const { mail, list, feed } = this.#queries
    for (const resource of [mail, list, feed]) {
      for (const [, value] of cache.entries(resource)) {
        if (Array.isArray(value)) for (const row of value) rules.checkShown(row)
        else rules.checkShown(value)
      }
    }
    for (const { input } of this.queue) {
      if (this.#story.writes[input].owner === cache.owner) continue
      this.#story.broken('A tab listed another owner’s write', `${this.name}: ${input}`)
    }
  }

  fire(type, event = {}) {
    if (type !== 'focus') this.rules.doubt()
    for (const each of [...this.slot.listeners]) if (each.type === type) each.listener(event)
  }

  close() {
    for (const stop of this.#mounted.values()) stop()
    this.cache.close()
  }

  #defineQueries() {
    const { resource, pagedResource, liveResource, streamOf, Ok } = this.slot.kit
    const { rules } = this
    const { browser, freshFor, retry } = this.#story
    const read = (_, __, client) => {
      if (client) rules.checkStillWanted('A load', client.at)
      return this.#request('read', (stamp) => Ok(stamp))
    }
    const askWho = (_, { signal }) => {
      rules.ask()
      const answered = ({ user, at }) => signal.aborted || rules.name(user, at)
      return this.#request('me', ({ user }) => Ok(user), answered)
    }
    const listen = (push) => {
      const { user } = browser.cookie
      const [tab, at] = [this.name, browser.moment()]
      const send = () => push(Ok({ user, tab, at, chunk: browser.moment() }))
      this.#streams.add(send)
      return () => this.#streams.delete(send)
    }
    const page = () => this.#request('page', (stamp) => Ok({ items: [stamp] }))
    const mail = resource('mail', read, { freshFor })
    return {
      me: resource('me', askWho, { freshFor, retry }),
      mail,
      // It loads another query, and stores into one, after an await.
      digest: resource('digest', async (_, { cache }) => {
        const reply = await read()
        if (reply.isOk()) cache.set(mail(3), reply.val)
        return cache.load(mail(2))
      }),
      list: pagedResource('list', page, { key: ({ at }) => at, freshFor }),
      feed: liveResource('feed', () => streamOf(listen)),
      news: resource('news', () => this.#request('news', () => Ok('news')), { public: true }),
    }
  }

  #defineActs() {
    const { cache, rules } = this
    const { browser, choose } = this.#story
    const { me, mail, digest, list, feed, news } = this.#queries
    const { Ok, Pending, Writer, QueryReader, suspending, patch } = this.slot.kit
    const { awaited } = suspending(QueryReader)
    // A log-in whose tab has been cleared meanwhile names nobody.
    const era = () => this.slot.kit.tableOf(cache).blank.era
    const action = (fn, options) => new Writer(Writer.request(cache, fn, options)).controls.run

    const save = action(
      (at) => {
        rules.checkStillWanted('A call', at)
        return this.#request('save', (stamp) => Ok(stamp))
      },
      {
        concurrency: 'queue',
        optimistic: (at) => [patch(mail(1), (value) => ({ ...value, patch: { at } }))],
        onDone: (saved, _, own) => own.set(mail(1), saved),
      },
    )
    // A log-in's cookie comes with the reply's headers, so it may be set though the body is lost.
    const become = action(
      ({ user }) =>
        this.#request(
          `become ${user}`,
          () => Ok(user),
          undefined,
          () => browser.setCookie(user),
        ),
      {
        invalidates: () => [me],
        onDone: (user, { era: eraOfCall }, own) => {
          if (eraOfCall === era()) rules.name(user, browser.cookie.since, true)
          own.set(me(), user)
        },
      },
    )
    const withClient = () => mail(2).using({ at: browser.moment() })
    const render = { where: 'client', isBehind: false }
    const shown = [mail(1), mail(2), digest(), list(), feed(), news(), me()]

    return {
      'log in': [3, () => become({ user: choose.oneOf(['ann', 'bob']), era: era() })],
      'log out': [1, () => become({ user: 'guest', era: era() })],
      clear: [1, () => (rules.change(), cache.clear())],
      'mount or unmount': [4, () => this.#mount(choose.oneOf(shown))],
      invalidate: [2, () => cache.invalidate(choose.oneOf(shown))],
      prefetch: [1, () => cache.load(withClient())],
      suspend: [1, () => awaited(QueryReader.request(cache, withClient(), {}), Pending(), render)],
      save: [3, () => save(browser.moment())],
      chunk: [2, () => this.#streams.forEach((send) => send())],
      send: [5, () => this.send()],
      focus: [1, () => this.fire('focus')],
      wake: [1, () => this.fire('pageshow', { persisted: true })],
    }
  }

  #mount(query) {
    const name = query.name + query.key
    const stop = this.#mounted.get(name)
    if (this.#mounted.delete(name)) return stop()
    const isPrivate = ['mail', 'digest', 'list', 'feed'].includes(query.name)
    const watcher = this.slot.kit.watch(this.cache, query, { keepPrevious: true })
    const look = () => {
      const [state] = watcher.get()
      if (this.isDead || !isPrivate || !state.isDone()) return
      for (const value of [state.val].flat()) this.rules.checkShown(value)
    }
    this.#mounted.set(name, watcher.subscribe(look))
  }

  /** The server checks a write's owner against its cookie, and knows a repeat by its id. */
  #post(write, owner) {
    const { Ok, Err } = this.slot.kit
    if (!this.isDead) this.rules.checkSent(write, owner)
    const answered = ({ user }) => {
      if (user === owner) return
      Object.assign(write, { refusedIn: this, refusedAt: this.#story.browser.moment() })
    }
    const serve = ({ user }) => (user === owner ? Ok((write.isApplied = true)) : Err(401))
    return this.#request('post', serve, answered)
  }

  /** A request leaves with the cookie of this moment, arrives, and is answered. Either may fail. */
  #request(kind, serve, answered, headersCame) {
    const story = this.#story
    const { browser } = story
    const stamp = { user: browser.cookie.user, tab: this.name, at: browser.moment() }
    return new Promise((resolve) => {
      const lose = () => resolve(this.slot.kit.Err('offline'))
      const arrive = () => {
        const reply = story.fails() ? undefined : serve(stamp)
        browser.add(this, `reply to ${kind}`, () => {
          if (!reply || story.fails()) return lose()
          headersCame?.()
          if (headersCame && story.fails()) return lose()
          answered?.(stamp)
          resolve(reply)
        })
      }
      // Only a write changes the server, so only its arrival needs a moment of its own.
      if (kind === 'post') browser.add(this, 'arrival', arrive)
      else arrive()
    })
  }
}
