// Plays one schedule: two tabs and two owners, with everything going wrong, and then a calm.
import { vi } from 'vitest'
import { chooser } from './random.js'
import { Tab } from './tab.js'
import { World } from './world.js'

const OWNERS = ['ada', 'bob']
const STEPS = 150
/** Far more than any queue of a schedule needs. */
const CALM_STEPS = 5000

/** Each point between storing, sending and removing a write, as what the tab waits for there. */
export const POINTS = [
  ...['begin', 'commit write', 'committed write', 'lock'],
  ...['leave write', 'arrive', 'answer write'],
  ...['commit removal', 'committed removal', 'commit amendment', 'committed amendment'],
]

export const WAYS_TO_STOP = ['kill', 'freeze', 'switch']

const rest = () => new Promise((resolve) => setImmediate(resolve))

/** Throws at a broken rule. Adds to `stops` what each tab was waiting for when it was stopped. */
export async function play(seed, stops) {
  const choose = chooser(seed)
  const world = new World(choose)
  const [log, faults, everyTab] = [[], [], []]
  const broken = (rule, detail) => faults.push(`${rule}: ${detail}`)
  const story = { writes: new Map(), broken }
  let ids = 0
  // Ids must not happen to be in the order of the writes.
  vi.stubGlobal('crypto', { randomUUID: () => `${choose.below(10)}-${ids++}` })
  vi.stubGlobal('reportError', (error) => broken('An error was reported', error.stack))
  vi.spyOn(Math, 'random').mockImplementation(() => 0.5)

  function open(owner) {
    const tab = new Tab(`tab ${everyTab.length}`, world, story)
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
    send: [8, (tab) => tab.send()],
    kill: [
      2,
      (tab) => {
        noteStop('kill', tab)
        kill(tab)
        tabs[tabs.indexOf(tab)] = open(anOwner())
      },
    ],
    freeze: [1, (tab) => (noteStop('freeze', tab), (tab.isFrozen = true))],
    switch: [1, (tab) => (noteStop('switch', tab), tab.logOut(), tab.logIn(anOwner()))],
    retry: [1, (tab) => refusedIn(tab).forEach(({ id }) => tab.outbox.retry(id))],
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
    if (faults.length) throw new Error([faults[0], '', ...log.slice(-150)].join('\n'))
  }
  const takeEvent = (event) => step(`  ${event.tab.name}: ${event.kind}`, () => world.take(event))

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
  const isSent = (owner) =>
    [...world.records.values()].every(
      ({ input, refusal }) => refusal || story.writes.get(input).owner !== owner,
    )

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
      } else if (choose.oneIn(4)) await step(`${tab.name}: thaw`, () => (tab.isFrozen = false))
    }

    // A tab that is frozen stays so, and the owners come back in new ones.
    world.isHostile = false
    await step('calm', () => OWNERS.forEach(open))
    await calm(() => OWNERS.every(isSent))
    await step('check', () => checkEnd(story, world))
  } finally {
    everyTab.forEach(kill)
    await rest()
    vi.clearAllTimers()
    vi.restoreAllMocks()
  }
  return story.writes
}

function checkEnd({ writes, broken }, { applied, records }) {
  const placeOf = (write) => applied.findIndex((other) => other.write === write)
  const refused = [...records.values()].filter(({ refusal }) => refusal).map(({ input }) => input)

  for (const write of writes.values()) {
    const { text, id, triedAs, after, wasRefused, isDiscarded } = write
    if (new Set([...triedAs, id ?? [...triedAs][0]]).size > 1) broken('An id changed', text)
    if (refused.includes(text) && !wasRefused) broken('A write was refused for nothing', text)
    if (placeOf(write) < 0) {
      if (id && !isDiscarded && !refused.includes(text)) broken('An accepted write was lost', text)
      continue
    }
    // One that was refused, or discarded, has given up its place.
    for (const earlier of after.filter((other) => !other.wasRefused && !other.isDiscarded)) {
      if (placeOf(earlier) > placeOf(write))
        broken('Writes were reordered', `${text}, ${earlier.text}`)
    }
  }
}
