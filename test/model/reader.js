import { keepsBetween } from './schedule.js'
import { makeStore } from './stores.js'
import { isPatched, isStale, isUnderWay } from './traffic.js'

/** A component that reads a resource or a private load, and the rules for what it may see. */
export class Reader {
  /** The last state that its subscriber got. */
  seen
  /** Counts its mounts, unmounts and changes of input. */
  moves = 0
  /** Counts its reloads that have yet to resolve. */
  reloads = 0
  #unsubscribe
  #stores = 0
  /** The address that it was on when it last unmounted. */
  #leftOn
  /** The inputs that it left since the last rest, in React, whose commits and effects lag. */
  left = new Set()
  /** The same in either framework. */
  visited = new Set()

  constructor(world, name, setup) {
    Object.assign(this, { world, name, setup, input: setup.input })
    this.shared = setup.kind === 'resource'
    this.isPassive = this.shared && !!setup.passive
    this.freshFor = this.shared ? setup.freshFor : undefined
    this.inReact = setup.framework !== 'svelte'
  }

  get mounted() {
    return !!this.#unsubscribe
  }

  /** Whether it may start a request, and keeps one going. */
  get isAsking() {
    return this.mounted && (!this.isPassive || this.reloads > 0)
  }

  get isWaiting() {
    return this.mounted && (this.seen.isPending() || this.store.refreshing)
  }

  /** Where on the server its data is. Each private store has addresses of its own. */
  get address() {
    return this.input && (this.shared ? this.input : `${this.name}.${this.#stores}/${this.input}`)
  }

  /** Subscribes to its old store or, with `anew`, to a new one. */
  mount(anew) {
    if (this.mounting || this.#isBusy()) return
    this.world.log?.(`mount ${this.name} on ${this.input}${anew ? ', with a new store' : ''}`)
    this.moves++
    this.mounting = true
    if (anew || !this.store) this.#makeStore()
    this.seen = undefined
    this.#arrive()
    this.#unsubscribe = this.store.subscribe((state) => this.#see(state))
    this.mounting = false
  }

  unmount() {
    if (this.#isBusy()) return
    this.world.log?.(`unmount ${this.name}`)
    const unsubscribe = this.#unsubscribe
    this.moves++
    this.leftAt = this.world.tick()
    if (unsubscribe) this.#leftOn = this.address
    this.#unsubscribe = undefined
    unsubscribe?.()
  }

  changeInput(input) {
    if (input === this.input || this.#isBusy()) return
    this.world.log?.(`${this.name} changes to ${input}`)
    this.moves++
    if (this.inReact) this.left.add(this.address)
    this.visited.add(this.address)
    this.input = input
    if (this.mounted || this.mounting) this.#arrive()
    this.store?.setInput(this.#sourceValue())
  }

  /** Reloads, as a user would who knows that the data has changed. */
  reload() {
    const { world, address, moves, mounted } = this
    if (!this.store?.reload) return
    world.log?.(`reload ${this.name}`)
    // In the commit that changes its input, a hook may still reload the old one.
    const reads = mounted && !this.left.size && address
    const version = reads && world.server.change(address)
    const since = world.tick()
    this.reloads++
    world.traffic.allow(address, ...this.left)
    // A store works on for a microtask after its last subscriber, and follows no source meanwhile.
    if (!mounted && this.leftAt > world.restedAt) world.traffic.allow(this.#leftOn)
    world.follow(`reload of ${this.name}`, this.store.reload(), (result) => {
      this.reloads--
      if (!reads || moves !== this.moves || world.isCancellation(address, result, since)) return
      const stamp = world.server.stampOf(result)
      const isNew = stamp?.address === address && stamp.version >= version
      world.expect(isNew, 'A reload gave no new outcome:', result)
    })
  }

  /** The rules that hold whenever no microtask is left. */
  checkAtRest() {
    const { world, address, seen, store } = this
    const { current, refreshing, previous } = store
    this.left.clear()
    this.visited.clear()
    this.#expect(current === seen, 'A subscriber missed a state:', current)
    if (!address) return
    this.#expect(previous.isNone() || previous.val.address === address, 'Wrong previous:', previous)

    const isWaiting = seen.isPending() || refreshing
    this.#expect(isWaiting || !isUnderWay(world, address), 'A run is under way unannounced.')
    const owes = this.owesRefresh === world.restedAt && world.stepsSinceRest === 1
    this.#expect(isWaiting || !owes || this.setup.debounce, 'A stale value is not refreshed.')
    if (this.shared) {
      const peeked = world.facts[address].peeked
      const agree = this.setup.selects
        ? JSON.stringify(previous.val) === JSON.stringify(peeked)
        : previous.val === peeked
      this.#expect(agree, 'A reader and peek disagree:', previous, peeked)
    }
    const isBeingWritten = world.calls.some((c) => !c.result && c.addresses.includes(address))
    const isCutOff = world.page.offline && this.setup.waitForNetwork
    if (!isWaiting && !isBeingWritten && !isCutOff && !this.setup.debounce) this.#checkLatest()
    const { failure } = store
    this.#expect(!seen.isFailed() || failure.val === seen.val, 'failure is not the error shown.')
    const drops = this.setup.keepOnFailure && previous.isSome() && !seen.isDone()
    this.#expect(!drops, 'keepOnFailure let go of its value.')
    this.#expect(!seen.isIdle() || previous.isNone(), 'A passive reader hides a value.')
    if (seen.isPending() || seen.isIdle()) return
    if (seen.isDone() && seen.val !== previous.val) {
      this.#expect(this.setup.keepPrevious && refreshing, 'An old value poses as current.')
      const mayKeep =
        this.setup.keepPrevious === true || keepsBetween(seen.val.address.slice(-3), this.input)
      this.#expect(mayKeep, 'keepPrevious kept a value that its function refused.')
      this.#checkEra(seen.val)
    } else this.#checkOwn(seen)
  }

  /** The rules that hold once every request is answered. */
  checkWhenQuiet() {
    const { world, address, seen } = this
    if (!address) return
    this.#expect(!this.isWaiting, 'A reader is stuck.')
    const stamp = this.#lastStamp()
    if (this.#mayBeBehind()) return
    this.#checkLatest()
    this.#expect(!stamp?.patches.length, 'A patch is left over.')
    if (!seen.isFailed() && this.store.failure.isNone()) return
    const last = world.server.reads.findLast((request) => request.stamp.address === address)
    this.#expect(last.stamp === stamp, 'A failure outlasted a later request.')
  }

  /** The rules for each state as it is sent. */
  #see(state) {
    const { world, seen: before } = this
    world.log?.(`  ${this.name} sees ${state._state} ${JSON.stringify(state.val) ?? ''}`)
    const blinks = before?.isFailed() && state.isPending() && world.stepsSinceRest === 1
    const isBehind = ['wait', 'page', 'invalidate', 'burst'].includes(world.step?.type)
    // A reload follows its reader to a new input, where a debounce may hold it back.
    const isReloaded = world.readers.some((it) => it.reloads && it.address === this.address)
    this.#expect(!(blinks && isBehind && !isReloaded), 'A failure blinked to Pending.')
    this.seen = state
    this.#expect(this.mounted || this.mounting, 'A subscriber was called after it left.')
    if (!world.reentered) {
      const isIdleRight = this.address ? this.isPassive || !state.isIdle() : state.isIdle()
      this.#expect(isIdleRight, 'Idle does not match the input.')
      const wasShown = !before || before.val === state.val || this.left.has(state.val?.address)
      if (state.isDone() && this.setup.keepPrevious && wasShown) this.#checkEra(state.val)
      else if (state.isDone() || state.isFailed()) this.#checkOwn(state)
    }
    world.inside('subscriber')
  }

  /** The stamp of the last outcome, which under `keepOnFailure` may not be the one that shows. */
  #lastStamp() {
    const { failure } = this.store
    const isKept = this.setup.keepOnFailure && failure.isSome()
    return this.world.server.stampOf(isKept ? failure : this.seen)
  }

  /** Whether nobody had to ask for the latest version, or the request for it was cancelled. */
  #mayBeBehind() {
    const { world, address } = this
    const others = world.readers.filter((it) => it.mounted && it.address === address)
    const cancelledAt = world.facts[address]?.cancelledAt
    const mayWait = ({ setup }) => setup.debounce || (setup.waitForNetwork && world.page.offline)
    const isUnasked = this.isPassive && others.every((it) => it.isPassive || mayWait(it))
    return isUnasked || cancelledAt > (this.#lastStamp()?.born ?? 0)
  }

  #checkLatest() {
    const { world, address } = this
    if (this.#mayBeBehind()) return
    const stamp = this.#lastStamp()
    const { version } = world.server.record(address)
    const isLatest = stamp?.address === address && stamp.version === version
    this.#expect(isLatest, 'A reader is behind the server:', { version })
  }

  #checkOwn(state) {
    const { world, address } = this
    const clearedAt = this.shared ? world.wipedAt(address) : 0
    if (world.isCancellation(address, state, clearedAt)) return
    const floor = world.facts[address]?.floor ?? 0
    const check = (stamp) => {
      if (!stamp) return this.#expect(false, 'A reader shows an error that no request gave.')
      this.#expect(stamp.address === address, "A reader shows another input's outcome.")
      this.#checkEra(stamp, clearedAt)
      this.#expect(stamp.born >= floor, 'An older reply replaced a set or a newer reply.')
    }
    const stamp = world.server.stampOf(state)
    if (stamp) check(stamp)
    // A time-out is traced by the signal that it aborts, which may come just after.
    else queueMicrotask(() => check(world.server.stampOf(state)))
  }

  #checkEra({ born, patches }, clearedAt = this.world.clearedAt) {
    const isRecent = Math.min(born, ...patches) > clearedAt
    this.#expect(!this.shared || isRecent, 'A reader shows something from before clear().')
  }

  #expect(holds, rule, ...evidence) {
    if (!holds) this.world.expect(false, rule, this.name, this.address, this.seen, ...evidence)
  }

  #sourceValue() {
    return (
      this.address && (this.shared ? this.world.target(this.address).using(this) : this.address)
    )
  }

  #makeStore() {
    this.store?.destroy?.()
    this.#stores++
    this.store = makeStore(this.world, this.setup, this.#sourceValue())
  }

  /** React allows no render from inside another, and the library may be calling from one. */
  #isBusy() {
    return this.inReact && this.world.depth > 0
  }

  /** Notes that it comes to its address: a fresh value needs no request, and a stale one does. */
  #arrive() {
    const { world, address } = this
    if (this.isPassive && !this.reloads) return
    // A patched value is refreshed when its write ends.
    const isHeld = isPatched(world, address) && world.peek(address)
    // From inside a callback, the rest of a wait may yet bring its timers due.
    const isTimed = world.depth && (this.setup.debounce || this.setup.refreshEvery)
    // A reload that has yet to be answered follows its reader to the new input.
    if (this.reloads || isTimed) world.traffic.allow(address)
    else if (!isHeld) world.traffic.allowUnlessFresh(address, this.freshFor)
    if (
      this.shared &&
      address &&
      !isHeld &&
      world.stepsSinceRest === 1 &&
      isStale(world, address, this.freshFor)
    ) {
      this.owesRefresh = world.restedAt
    }
  }
}
