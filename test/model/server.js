import { Err, Ok, Unexpected } from '@upshot/core'

/** A request whose answer somebody may still be waiting for. */
export const isLive = (request) => !request.how && !request.signal.aborted

/**
 * A server that answers when the schedule says so. Each value and error carries a stamp: the address
 * it is for, the moment its request was `born`, and the `version` of the data at that moment.
 */
export class Server {
  reads = []
  writes = []
  #records = new Map()
  #times = new Map()

  constructor(world) {
    this.world = world
  }

  record(address) {
    if (!this.#records.has(address)) this.#records.set(address, { version: 0, writes: [] })
    return this.#records.get(address)
  }

  /** Changes the data at an address, and returns its new version. */
  change(address, write) {
    const record = this.record(address)
    if (write) record.writes = [...record.writes, write]
    return ++record.version
  }

  /** The data as it is now. `patches` is where optimistic writes leave their mark. */
  value(address) {
    const born = this.world.tick()
    this.#times.set(born, Date.now())
    return { address, born, ...this.record(address), patches: [] }
  }

  /** The time at which a value was read. */
  timeOf({ born }) {
    return this.#times.get(born)
  }

  /** A read sees the data as it is on arrival, so a late reply is as out of date as can be. */
  read(address, signal) {
    return this.#receive(this.reads, this.value(address), signal)
  }

  readsSince(moment, address) {
    return this.reads.filter(({ stamp }) => stamp.address === address && stamp.born > moment)
  }

  write(call, signal) {
    return this.#receive(this.writes, { address: 'write', born: call.id }, signal, call)
  }

  /** Carries a write out, which may be well before its answer. */
  apply({ call }) {
    call.versions ??= call.addresses.map((address) => [address, this.change(address, call.id)])
  }

  answer(request, how) {
    this.world.log?.(`${how} for request ${request.stamp.born} (${request.stamp.address})`)
    if (request.call && how === 'Ok' && isLive(request)) this.apply(request)
    request.how = how
    if (how === 'throw') request.reject(request.stamp)
    else request.resolve(how === 'Ok' ? Ok(request.stamp) : Err(request.stamp))
  }

  /** The stamp in a state or Result. An error that came from no request has none. */
  stampOf({ val }) {
    const cause = Unexpected.is(val) ? val.cause : (val?.caught ?? val)
    if (cause?.name !== 'TimeoutError') return cause?.address ? cause : undefined
    return [...this.reads, ...this.writes].find(({ signal }) => signal.reason === cause)?.stamp
  }

  #receive(requests, stamp, signal, call) {
    const { world } = this
    return new Promise((resolve, reject) => {
      const request = { stamp, signal, call, resolve, reject, how: undefined }
      requests.push(request)
      world.log?.(`  request ${stamp.born} (${stamp.address}) begins`)
      signal.addEventListener('abort', () => {
        world.log?.(`  request ${stamp.born} is aborted`)
        if (world.setup.heedsAbort && !request.how) {
          request.how = 'abort'
          reject(signal.reason)
        }
        world.inside('abort')
      })
      world.inside('task')
    })
  }
}
