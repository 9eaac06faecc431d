// What one tab has been told of its user, kept apart from the library, and what it may therefore do.
// Each private value says whose cookie it was fetched with, by which tab, and at what moment.

export class Rules {
  /** The owner that the tab must have. It is known once the tab has been told of one. */
  expected
  /** Who the server has named since the last start, reconnect, wake or change. */
  confirmedAs
  /** Nothing that began before this moment may go on. */
  changedAt = 0
  /** The moment of the cookie from which the tab last learned of a new owner. */
  namedAt = 0
  /** Whatever was asked for before this moment must be the owner's. Later, the cookie may have changed unseen. */
  #toldAt = 0
  #doubtedAt = 0
  #lastConfirmed
  /** What another tab has last said. To hear it again as an answer need raise no new doubt. */
  #news
  /** While there is no owner: when the tab first asked who it is. */
  #firstAskedAt
  #tab
  #story

  constructor(tab, story) {
    this.#tab = tab
    this.#story = story
  }

  get #now() {
    return this.#story.browser.moment()
  }

  /** The cache has been cleared, or must have been. */
  change() {
    this.#story.changes++
    this.changedAt = this.#toldAt = this.#now
    this.expected = this.#firstAskedAt = this.#lastConfirmed = undefined
    this.doubt()
  }

  doubt() {
    this.#doubtedAt = this.#now
    this.confirmedAs = undefined
  }

  hear(channel, { owner, answers }) {
    const isOwn = owner !== undefined && owner === this.#tab.cache.owner
    if (!channel.startsWith('upshot-owner') || isOwn) return
    const isExpected = answers && this.#news && this.#news.owner === owner
    if (isExpected) return
    if (answers) this.doubt()
    else this.change()
    this.#news = { owner }
  }

  ask() {
    this.#firstAskedAt ??= this.#now
  }

  /** The server names the user, by the cookie of the moment `at`. */
  name(user, at, isLogIn) {
    const { owner } = this.#tab.cache
    const confirms = isLogIn || at > this.#doubtedAt
    // A first owner takes what was loaded before the first question, if that one is answered.
    const isFirstQuestion = !isLogIn && at === this.#firstAskedAt + 1
    if (owner === undefined) this.#toldAt = isFirstQuestion ? this.#toldAt : at
    else if (owner !== user) this.change()
    this.expected = user
    if (!confirms) return
    this.confirmedAs = user
    if (isLogIn || user !== this.#lastConfirmed) this.namedAt = at
    this.#lastConfirmed = user
    for (const write of this.#story.writes) {
      if (write.refusedIn === this.#tab && write.refusedAt < at && write.owner === user) {
        write.mayBeRefused = true
      }
    }
  }

  checkOwner() {
    const { cache, name } = this.#tab
    if (this.expected === undefined || cache.owner === this.expected) return
    this.#story.broken('The owner did not follow the server', `${name} has ${cache.owner}`)
  }

  checkShown(value) {
    const { cache, name } = this.#tab
    const { broken, excused } = this.#story
    const { owner } = cache
    const { patch } = value
    if (patch && (patch.owner ? patch.owner !== owner : patch.at < this.changedAt)) {
      broken('A tab showed the last user’s patch', JSON.stringify(value))
    }
    if (value.user === owner) return
    const excuse = `${value.at} ${owner}`
    if (value.tab === name && value.at > this.#toldAt) excused.add(excuse)
    else if (value.tab === name || !excused.has(excuse)) {
      broken('A tab showed another user’s value', `${name} of ${owner}: ${JSON.stringify(value)}`)
    }
  }

  checkStored(key, record) {
    const { broken, excused, writes } = this.#story
    const [, kind, , owner, , resource] = key.split('"')
    if (kind === 'writes') {
      const write = writes[record.input]
      if (write.owner !== owner) broken('A write was queued for another owner', key)
      if (record.refusal && !write.mayBeRefused) {
        broken('A write was refused for an owner who was not confirmed again', key)
      }
    }
    if (kind !== 'values' || resource === 'news') return
    for (const value of resource === 'me' ? [{ user: record.value }] : [record.value].flat()) {
      if (value.user === owner || excused.has(`${value.at} ${owner}`)) continue
      broken('A value was stored under another user', `${key} ${JSON.stringify(value)}`)
    }
  }

  checkSent(write, owner) {
    const { broken } = this.#story
    if (write.owner !== owner) broken('A write was sent as another owner', write.id)
    if (this.confirmedAs !== owner) broken('A write was sent for an unconfirmed owner', write.id)
  }

  /** For a load with a client, or a call of an action, that was made at the moment `at`. */
  checkStillWanted(what, at) {
    if (at < this.changedAt) this.#story.broken(`${what} of the last user’s was sent`, at)
  }
}
