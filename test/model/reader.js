import { asyncResultStore, loadingStore, resourceStore } from '@upshot/svelte'
import { writable } from 'svelte/store'
import { isLive } from './server.js'
import { runOptions } from './world.js'

/** A component that reads a resource or a private load, and the rules for what it may see. */
export class Reader {
  /** The last state that its subscriber got. */
  seen
  /** Counts its mounts, unmounts and changes of input. */
  moves = 0
  #unsubscribe
  #stores = 0

  constructor(world, name, setup) {
    Object.assign(this, { world, name, setup, input: setup.input })
    this.shared = setup.kind === 'resource'
  }

  get mounted() {
    return !!this.#unsubscribe
  }

  /** Where on the server its data is. Each private store has addresses of its own. */
  get address() {
    return this.input && (this.shared ? this.input : `${this.name}.${this.#stores}/${this.input}`)
  }

  /** Subscribes to its old store or, with `anew`, to a new one. */
  mount(anew) {
    if (this.mounting) return
    this.world.log?.(`mount ${this.name} on ${this.input}${anew ? ', with a new store' : ''}`)
    this.moves++
    this.mounting = true
    if (anew || !this.store) this.#makeStore()
    this.seen = undefined
    this.#unsubscribe = this.store.subscribe((state) => this.#see(state))
    this.mounting = false
  }

  unmount() {
    this.world.log?.(`unmount ${this.name}`)
    const unsubscribe = this.#unsubscribe
    this.moves++
    this.#unsubscribe = undefined
    unsubscribe?.()
  }

  changeInput(input) {
    if (input === this.input) return
    this.world.log?.(`${this.name} changes to ${input}`)
    this.moves++
    this.input = input
    this.source?.set(this.#sourceValue())
  }

  /** Reloads, as a user would who knows that the data has changed. */
  reload() {
    const { world, address, moves, mounted } = this
    if (!this.store) return
    world.log?.(`reload ${this.name}`)
    const reads = mounted && address
    const version = reads && world.server.change(address)
    world.follow(`reload of ${this.name}`, this.store.reload(), (result) => {
      if (!reads || moves !== this.moves) return
      const stamp = world.server.stampOf(result)
      const isNew = stamp?.address === address && stamp.version >= version
      world.expect(isNew, 'A reload gave no new outcome:', result)
    })
  }

  /** The rules that hold whenever no microtask is left. */
  checkAtRest() {
    const { world, address, seen, store } = this
    const { current, refreshing, previous } = store
    this.#expect(current === seen, 'A subscriber missed a state:', current)
    if (!address) return
    this.#expect(previous.isNone() || previous.val.address === address, 'Wrong previous:', previous)

    const underWay = world.server.reads.some((r) => r.stamp.address === address && isLive(r))
    this.#expect(!underWay || seen.isPending() || refreshing, 'A run is under way unannounced.')
    if (this.shared) {
      const peeked = world.facts[address].peeked
      this.#expect(previous.val === peeked, 'A reader and peek disagree:', previous, peeked)
    }
    if (seen.isPending()) return
    if (seen.isDone() && seen.val !== previous.val) {
      this.#expect(this.setup.keepPrevious && refreshing, 'An old value poses as current.')
      this.#checkEra(seen.val)
    } else this.#checkOwn(seen)
  }

  /** The rules that hold once every request is answered. */
  checkWhenQuiet() {
    const { world, address, seen } = this
    if (!address) return
    this.#expect(!seen.isPending() && !this.store.refreshing, 'A reader is stuck.')
    const stamp = world.server.stampOf(seen)
    const { version } = world.server.record(address)
    const isLatest = stamp?.address === address && stamp.version === version
    this.#expect(isLatest, 'A reader is behind the server:', { version })
    this.#expect(!stamp?.patches.length, 'A patch is left over.')
    if (!seen.isFailed()) return
    const last = world.server.reads.findLast((request) => request.stamp.address === address)
    this.#expect(last.stamp === stamp, 'A failure outlasted a later request.')
  }

  /** The rules for each state as it is sent. */
  #see(state) {
    const { world, seen: before } = this
    world.log?.(`  ${this.name} sees ${state._state} ${JSON.stringify(state.val) ?? ''}`)
    this.seen = state
    this.#expect(this.mounted || this.mounting, 'A subscriber was called after it left.')
    if (!world.reentered) {
      this.#expect(state.isIdle() === !this.address, 'Idle does not match the input.')
      const mayBeKept = this.setup.keepPrevious && (!before || before.val === state.val)
      if (state.isDone() && mayBeKept) this.#checkEra(state.val)
      else if (state.isDone() || state.isFailed()) this.#checkOwn(state)
    }
    world.inside('subscriber')
  }

  #checkOwn(state) {
    const stamp = this.world.server.stampOf(state)
    if (!stamp) return this.#expect(false, 'A reader shows an error that no request gave.')
    this.#expect(stamp.address === this.address, "A reader shows another input's outcome.")
    this.#checkEra(stamp)
    const floor = this.world.facts[this.address]?.floor ?? 0
    this.#expect(stamp.born >= floor, 'An older reply replaced a set or a newer reply.')
  }

  #checkEra({ born, patches }) {
    const isRecent = Math.min(born, ...patches) > this.world.clearedAt
    this.#expect(!this.shared || isRecent, 'A reader shows something from before clear().')
  }

  #expect(holds, rule, ...evidence) {
    if (!holds) this.world.expect(false, rule, this.name, this.address, this.seen, ...evidence)
  }

  #sourceValue() {
    return this.address && (this.shared ? this.world.target(this.address) : this.address)
  }

  #makeStore() {
    const { world, setup } = this
    const { keepPrevious, debounce, refreshEvery, refreshOnFocus, refreshOnReconnect } = setup
    const options = { keepPrevious, debounce, refreshEvery, refreshOnFocus, refreshOnReconnect }
    this.#stores++
    const source = (this.source = writable(this.#sourceValue()))
    if (this.shared) return (this.store = world.withCache(() => resourceStore(source, options)))

    const initial = setup.initial && this.address ? world.server.value(this.address) : undefined
    const read = (address, { signal }) => world.server.read(address, signal)
    const readPlain = async (...args) => (await read(...args)).unwrap()
    const [make, task] =
      setup.kind === 'loading' ? [loadingStore, readPlain] : [asyncResultStore, read]
    this.store = make(source, task, { ...options, ...runOptions(setup), initial })
  }
}
