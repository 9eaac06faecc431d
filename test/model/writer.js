import { patch } from '@upshot/core'
import { actionStore } from '@upshot/svelte'
import { isLive } from './server.js'
import { addressesOf, runOptions } from './world.js'

const marking = (id) => (old) => ({ ...old, patches: [...old.patches, id] })

/** An action with optimistic patches, and the rules of its concurrency mode. */
export class Writer {
  #calls = []
  /** The calls that count towards its state: those made or joined since the last `reset`. */
  #shown = []

  constructor(world, name, setup) {
    Object.assign(this, { world, name, mode: setup.concurrency, hasCallbacks: setup.callbacks })
    const { timeout, catch: toError } = runOptions(setup)
    const callBack = (tag) => (_, id) => void this.#find(id).callbacks.push(tag)
    const store = (this.store = world.withCache(() =>
      actionStore((id, { signal }) => world.server.write(this.#find(id), signal), {
        concurrency: setup.concurrency,
        timeout,
        catch: toError,
        optimistic: (id) => this.#begin(this.#find(id)),
        invalidates: (id) => this.#find(id).invalidates.map((target) => world.target(target)),
        ...(setup.callbacks && { onDone: callBack('Ok'), onFailed: callBack('Err') }),
      }),
    ))
    this.unsubscribe = store.subscribe((state) => {
      this.seen = state
      world.inside('subscriber')
    })
  }

  run({ patches, invalidates }) {
    const { world } = this
    const addresses = [...new Set([...patches, ...invalidates.flatMap(addressesOf)])]
    const call = { id: world.tick(), patches, invalidates, addresses, callbacks: [] }
    // No call joins, replaces or waits for one from before a clear.
    call.era = world.clearedAt
    world.log?.(
      `${this.name} writes ${call.id}: patches [${patches}], invalidates [${invalidates}]`,
    )
    const older = this.#calls.at(-1)
    const busy = older?.era === call.era && !older.result
    this.#calls.push(call)
    this.#shown.push(call)

    const promise = this.store.run(call.id)
    world.expect(call.begun || (this.mode === 'single' && busy), 'A call was dropped:', call.id)
    if (this.mode === 'latest' && busy) world.traffic.allowAfter(older)
    world.follow(`write ${call.id}`, promise, (result) => this.#end(call, result))
  }

  reset() {
    this.world.log?.(`reset ${this.name}`)
    this.#shown = []
    this.store.reset()
  }

  checkAtRest() {
    const { world, mode, seen } = this
    const open = this.#calls.filter((call) => call.begun && !call.result)
    const sent = open.filter((call) => this.#isUnderWay(call))
    const expected = open.filter((call) => {
      const rivals = open.filter(({ era }) => era === call.era)
      return mode === 'parallel' || call === rivals.at(mode === 'latest' ? -1 : 0)
    })
    const ids = (calls) => `${calls.map((call) => call.id)}`
    const mayWait = (call) =>
      mode === 'latest' || (mode === 'queue' && call.era === world.clearedAt)
    const inOrder =
      ids(sent) === ids(expected) && open.every((call) => sent.includes(call) || mayWait(call))
    world.expect(inOrder, 'The wrong writes are under way:', mode, ids(open), ids(sent))

    const newest = this.#shown.at(-1)
    let holds = seen.isIdle()
    if (this.#shown.some((call) => !call.result)) holds = seen.isPending()
    else if (newest)
      holds = seen.val === newest.result.val && seen.isDone() === newest.result.isOk()
    world.expect(holds, 'An action shows the wrong state:', this.name, seen)
  }

  #find(id) {
    return this.#calls.find((call) => call.id === id)
  }

  #begin(call) {
    const { world } = this
    call.begun = world.tick()
    // A call that `'latest'` has replaced is over, though its promise follows the newer one.
    const isLast = () => call === this.#calls.findLast(({ era }) => era === call.era)
    call.isOpen = () => !call.result && (this.mode !== 'latest' || isLast())
    world.calls.push(call)
    return call.patches.map((address) => patch(world.target(address), marking(call.id)))
  }

  #end(call, result) {
    const { world, mode } = this
    const born = world.server.stampOf(result)?.born
    const rivals = this.#calls.filter(({ era }) => era === call.era)
    const follows = mode === 'latest' && rivals.some(({ id }) => id === born && id > call.id)
    // A call that never began has joined the last one that did.
    const isOwn = born === this.#calls.findLast(({ id, begun }) => begun && id <= call.id)?.id
    const thrown = result.val?.caught ?? result.val?.cause
    const isCleared = thrown?.name === 'AbortError' && call.era < world.clearedAt
    const isUnsent = isCleared && !world.server.writes.some((request) => request.call === call)
    const isRight = isOwn || follows || isUnsent || (isCleared && mode === 'latest')
    world.expect(isRight, "A write gave another's outcome:", call.id, result)
    const callsBack = born === call.id || (isUnsent && call.begun)
    const callbacks = this.hasCallbacks && callsBack ? result._state : ''
    world.expect(`${call.callbacks}` === callbacks, 'The wrong callbacks ran:', call.callbacks)
    call.result = result
    call.succeeded = born === call.id && result.isOk()
    if (call.begun) world.traffic.allowAfter(call)
    for (const [address, version] of call.versions ?? []) world.announce(address, version)
  }

  #isUnderWay(call) {
    return this.world.server.writes.some((request) => request.call === call && isLive(request))
  }
}
