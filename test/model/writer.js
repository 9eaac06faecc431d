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
    world.log?.(
      `${this.name} writes ${call.id}: patches [${patches}], invalidates [${invalidates}]`,
    )
    const older = this.#calls.at(-1)
    const busy = older && !older.result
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
    const expected = {
      parallel: open,
      queue: open.slice(0, 1),
      latest: open.slice(-1),
      single: open.slice(0, 1),
    }[mode]
    const ids = (calls) => `${calls.map((call) => call.id)}`
    const inOrder = ids(sent) === ids(expected) && (mode !== 'single' || open.length < 2)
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
    call.isOpen = () => !call.result && (this.mode !== 'latest' || call === this.#calls.at(-1))
    world.calls.push(call)
    return call.patches.map((address) => patch(world.target(address), marking(call.id)))
  }

  #end(call, result) {
    const { world, mode } = this
    const born = world.server.stampOf(result)?.born
    const follows = mode === 'latest' && this.#calls.some(({ id }) => id === born && id > call.id)
    // A call that never began has joined the last one that did.
    const isOwn = born === this.#calls.findLast(({ id, begun }) => begun && id <= call.id)?.id
    world.expect(isOwn || follows, "A write gave another's outcome:", call.id, result)
    const callbacks = this.hasCallbacks && born === call.id ? result._state : ''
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
