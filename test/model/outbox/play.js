// Plays one schedule: two tabs, two owners and several versions of the app, with everything going wrong, and then a calm.
import { vi } from 'vitest'
import { setFrozen } from '../../../packages/offline/src/fixtures/tabs.js'
import { chooser } from './random.js'
import { checkEnd, isAtRest } from './rules.js'
import { Tab } from './tab.js'
import { World } from './world.js'

const OWNERS = ['ada', 'bob']
const STEPS = 200
/** Far more than any queue of a schedule needs. */
const CALM_STEPS = 10_000

/** Each point between storing, sending and removing a write, as what the tab waits for there. */
export const POINTS = [
  ...['begin', 'commit write', 'committed write', 'lock'],
  ...['leave write', 'arrive', 'answer write'],
  ...['commit removal', 'committed removal', 'commit amendment', 'committed amendment'],
]

export const WAYS_TO_STOP = ['kill', 'pause', 'freeze', 'switch']

/** The faults of the store and the network, which are reported. Any other report is a bug. */
const EXPECTED =
  /^outbox: (storage: (Disk error|The quota|The store does not)|.* has thrown.*: Cut)/

const rest = () => new Promise((resolve) => setImmediate(resolve))

/** Throws at a broken rule. Adds to `stops` what each tab was waiting for when it was stopped. */
export async function play(seed, stops) {
  const choose = chooser(seed)
  const [log, faults, everyTab] = [[], [], []]
  const broken = (rule, detail) => faults.push(`${rule}: ${detail}`)
  const story = { writes: new Map(), broken }
  const world = new World(choose, story)
  story.hasReleasedTabs = choose.oneIn(5)
  story.mayFillUp = choose.oneIn(4)
  let ids = 0
  // Ids must not happen to be in the order of the writes.
  vi.stubGlobal('crypto', { randomUUID: () => `${choose.below(10)}-${ids++}` })
  vi.stubGlobal('reportError', (error) => {
    if (!EXPECTED.test(error.message)) broken('An error was reported', error.stack)
  })

  function aVersion() {
    if (story.hasReleasedTabs && choose.oneIn(2)) return 'released'
    return choose.oneIn(3) ? 'older' : 'newer'
  }
  function open(owner, version = aVersion()) {
    const tab = new Tab(`${version} tab ${everyTab.length}`, version, world, story)
    everyTab.push(tab)
    tab.logIn(owner)
    return tab
  }
  const anOwner = () => (choose.oneIn(4) ? 'bob' : 'ada')
  const tabs = [open(anOwner()), open(anOwner())]

  function noteStop(how, tab) {
    for (const event of world.events)
      if (event.tab === tab) stops.add(`${how} before ${event.kind}`)
  }
  function kill(tab) {
    world.kill(tab)
    // Only to tidy up: nothing that it does now reaches the world.
    tab.logOut()
    tab.outbox.close()
  }
  const refusedIn = (tab) => tab.queue.filter(({ _state }) => _state === 'Refused')

  const acts = {
    send: [8, (tab) => tab.send(choose)],
    kill: [
      2,
      (tab) => {
        noteStop('kill', tab)
        kill(tab)
        tabs[tabs.indexOf(tab)] = open(anOwner())
      },
    ],
    // A dialog or a debugger stops a tab unawares. Chromium tells it, and goes on handing it messages.
    pause: [1, (tab) => (noteStop('pause', tab), (tab.isFrozen = true))],
    freeze: [1, (tab) => (noteStop('freeze', tab), setFrozen(tab, true))],
    'fill or free the disk': [1, () => (world.isFull = story.mayFillUp && !world.isFull)],
    switch: [1, (tab) => (noteStop('switch', tab), tab.logOut(), tab.logIn(anOwner()))],
    retry: [2, (tab) => refusedIn(tab).forEach(({ id }) => tab.outbox.retry(id))],
    discard: [1, (tab) => tab.queue.length && tab.discard(choose.oneOf(tab.queue))],
    reconnect: [1, () => dispatchEvent(new Event('online'))],
    wait: [3, () => vi.advanceTimersByTime(choose.oneOf([500, 500, 2000, 5000]))],
    'set the clock back': [1, () => vi.setSystemTime(Date.now() - 60_000)],
  }
  const names = Object.entries(acts).flatMap(([name, [weight]]) => Array(weight).fill(name))

  async function step(label, call) {
    log.push(label)
    call()
    await rest()
    if (faults.length) throw new Error([faults[0], '', ...log.slice(-1000)].join('\n'))
  }
  function takeEvent(event) {
    const changes = event.changes?.filter(([key]) => !key.startsWith('"journal"'))
    const detail = changes?.length
      ? JSON.stringify(changes.map(([key, record]) => record ?? key))
      : ''
    return step(`  ${event.tab.name}: ${event.kind} ${detail}`, () => world.take(event))
  }

  /** Lets all happen that can, and time pass, until `isOver`. */
  async function calm(isOver) {
    for (let count = 0; count < CALM_STEPS; count++) {
      const { ready } = world
      if (ready.length) await takeEvent(choose.oneOf(ready))
      else if (isOver()) return
      else if (vi.getTimerCount()) await step('wait', () => vi.advanceTimersToNextTimer())
      else break
    }
    await step('give up', () =>
      broken('The queue does not move', JSON.stringify([...world.records])),
    )
  }

  try {
    await rest()
    // Beside the stops at random, one lies in wait for a point, so that the rare ones get theirs.
    let ambush = { how: choose.oneOf(WAYS_TO_STOP), point: choose.oneOf(POINTS) }
    for (let count = 0; count < STEPS; count++) {
      const prey = world.events.find(({ tab, kind }) => kind === ambush?.point && !tab.isDead)?.tab
      if (prey && !prey.isFrozen && choose.oneIn(2)) {
        await step(`${prey.name}: ${ambush.how}`, () => acts[ambush.how][1](prey))
        ambush = undefined
      }
      const { ready } = world
      const [tab, name] = [choose.oneOf(tabs), choose.oneOf(names)]
      if (ready.length && !choose.oneIn(6)) await takeEvent(choose.oneOf(ready))
      else if (!tab.isFrozen || name === 'kill' || name === 'wait') {
        await step(`${tab.name} of ${tab.owner}: ${name}`, () => acts[name][1](tab))
      } else if (choose.oneIn(2)) await step(`${tab.name}: thaw`, () => setFrozen(tab, false))
    }

    // A tab that is frozen stays so, and the owners come back in new ones.
    world.isHostile = world.isFull = false
    await step('calm', () => {
      open('ada', 'older').hasCalmNeighbour = true
      for (const owner of OWNERS) open(owner, 'newer')
    })
    const isBlind = (tab) => tab.hasFailedToRead && !tab.isDead && !tab.isFrozen
    await calm(() => isAtRest(story, world) && !tabs.some(isBlind))
    // A tab may have died before it told the others of its last change.
    await step('reconnect', acts.reconnect[1])
    await calm(() => isAtRest(story, world))
    await step('check', () => checkEnd(story, world, everyTab))
  } finally {
    everyTab.forEach(kill)
    await rest()
    vi.clearAllTimers()
  }
  return story.writes
}
