import { Unexpected, type Cache } from '@upshot/core'
import { backOff, checks, guarded, report, Timer } from '@upshot/core/internal'
import type { Kind } from './durable.js'
import type { Gate } from './gate.js'
import { Lock } from './lock.js'
import type { Message } from './messages.js'
import type { Patches } from './patches.js'
import type { Progress } from './progress.js'
import type { Queue } from './queue.js'
import { storeError, type IdRecord, type WriteRecord } from './records.js'
import { tryOnce } from './try.js'
import type { Write } from './writes.js'

interface Parts {
  cache: Cache
  owner: string
  kinds: ReadonlyMap<string, Kind>
  client: unknown
  gate: Gate
  queue: Queue
  progress: Progress
  patches: Patches
  post(message: Message): void
  /** Called after each change of `progress`. */
  progressed(): void
}

/** Why the first write has to wait: an error of its task, or else a failure of the store. */
interface Setback {
  error?: unknown
}

/**
 * Sends the first write of the queue, again and again, while this tab holds the lock. It never asks
 * whether there is a network, since the host can be wrong. News of one only cuts a back-off short.
 */
export class Sender {
  readonly #parts: Parts
  readonly #lock: Lock
  /** Set from asking for the lock until letting it go. */
  #turn: AbortController | undefined
  #holdsLock = false
  #isFrozen = false
  #failuresInARow = 0
  #lastTried: string | undefined
  /** The write whose task's throw has been reported. */
  #lastThrown: string | undefined
  /** The try or the back-off under way, and the write that it is for. */
  #step: { id: string | undefined; canHurry: boolean; end(): void } | undefined

  constructor(parts: Parts) {
    this.#parts = parts
    this.#lock = new Lock(`upshot-outbox/${parts.owner}`, () => parts.post({ type: 'ping' }))
  }

  /** Takes in a change of the queue, the gate, or another tab's progress. */
  async update(): Promise<void> {
    const { queue, progress } = this.#parts
    if (queue.isClosed) return this.#turn?.abort()
    const step = this.#step
    if (step && (step.id !== queue.writes.head?.id || (step.canHurry && !this.#hasWork))) step.end()

    // Waiting for the lock is also how a tab that cannot send learns that the sending tab has gone.
    const wantsLock = !this.#isFrozen && (this.#hasWork || progress.isSending)
    if (!wantsLock && !this.#holdsLock) return this.#turn?.abort()
    if (this.#turn) return

    const turn = (this.#turn = new AbortController())
    turn.signal.addEventListener('abort', () => this.#step?.end())
    await this.#lock.hold(turn, () => this.#sendAll(turn.signal))
    this.#turn = undefined
    this.update()
  }

  hear(message: Message, isFromOldRelease: boolean): void {
    const { progress, post, progressed } = this.#parts
    if (message.type === 'ping') {
      if (this.#holdsLock) post(this.#isFrozen ? { type: 'frozen' } : this.#status())
    } else if (message.type === 'frozen') this.#lock.takeOver()
    else if (message.type === 'tryNow' || message.type === 'hurry') this.hurry()
    else if (message.type === 'status' && !this.#holdsLock) {
      // Release 0.1.0 would refuse the writes that it does not know, and skip those of version 2.
      if (isFromOldRelease && this.#hasWork) this.#lock.takeOver()
      else this.#lock.heardFromHolder()
      progress.follow(message.isSending, message.tries)
      progressed()
    }
  }

  /** The network may be back. */
  hurry(): void {
    this.#failuresInARow = 0
    if (this.#step?.canHurry) this.#step.end()
  }

  /** A frozen tab keeps its request going, in case no other tab wants the lock. */
  setFrozen(isFrozen: boolean): void {
    this.#isFrozen = isFrozen
    if (isFrozen && this.#holdsLock) this.#parts.post({ type: 'frozen' })
    this.update()
  }

  get #hasWork() {
    const { queue, gate } = this.#parts
    const { head } = queue.writes
    if (queue.isClosed) return false
    return !queue.isKnown || (!!head && queue.canSend(head.record) && gate.isOpen())
  }

  async #sendAll(turn: AbortSignal) {
    this.#holdsLock = true
    this.#failuresInARow = 0
    while (!turn.aborted && this.#hasWork) {
      const setback = await this.#sendFirst(turn)
      if (!setback) this.#failuresInARow = 0
      else if (!turn.aborted) await this.#backOff(setback)
    }
    if (!turn.aborted && this.#parts.progress.isSending) this.#setSending(false)
    this.#holdsLock = false
  }

  async #sendFirst(turn: AbortSignal): Promise<Setback | void> {
    const { queue } = this.#parts
    const { head } = queue.writes
    // Another tab may have sent or discarded what this one last saw.
    if ((await queue.read(head && [head.id])).isErr()) return {}
    if (head && head === queue.writes.head && !turn.aborted && this.#hasWork) {
      return this.#deliver(head, turn)
    }
  }

  /** Sends a write and records its answer. */
  async #deliver(write: Write, turn: AbortSignal): Promise<Setback | void> {
    const { queue, kinds, progress, patches } = this.#parts
    const { record } = write
    const { id, order } = record
    const kind = kinds.get(record.name)!
    const tried = await this.#try(write, kind)
    if (!tried) return

    const { outcome } = tried
    if (outcome.isOk()) {
      const created = record.creates && createdBy(record, kind, outcome.val)
      const keepPatches = patches.keeperFor(id)
      patches.announce(id)
      if ((await queue.answer({ id, order, created })).isErr()) return {}
      // Only now, or a reload in between would show the patches twice.
      return keepPatches()
    }

    const error = outcome.val
    if (Unexpected.is(error) && !tried.hasTimedOut && this.#lastThrown !== id) {
      this.#lastThrown = id
      const message = `outbox: the write "${kind.name}" has thrown, and is tried again: ${error.message}`
      report(new Error(message, { cause: error.cause }))
    }
    // If a 401 has led to a log-out, the write waits for its owner's return.
    if (turn.aborted || isWorthAnotherTry(error, kind) || !(await this.#isOwnerConfirmed(turn))) {
      progress.addFailure(id, error)
      return { error }
    }
    patches.announce(id)
    return (await queue.answer({ id, order, refusal: storeError(error) })).isOk() ? undefined : {}
  }

  async #try({ id, record }: Write, kind: Kind) {
    const { cache, owner, client, queue } = this.#parts
    // A copy, so that a task which changes its input does not change the next try's.
    const input = queue.writes.ids.resolve(record.input)
    const isRepeat = id === this.#lastTried
    this.#lastTried = id
    const cut = new AbortController()
    this.#step = { id, canHurry: false, end: () => cut.abort() }
    this.#setSending(true)
    const tried = await tryOnce({ cache, kind, id, input, owner, client, isRepeat }, cut.signal)
    this.#step = undefined
    return tried
  }

  #isOwnerConfirmed(turn: AbortSignal) {
    return new Promise<boolean>((resolve) => {
      const deny = () => resolve(false)
      turn.addEventListener('abort', deny)
      this.#parts.gate
        .confirm()
        .then(resolve, deny)
        .then(() => turn.removeEventListener('abort', deny))
    })
  }

  #backOff({ error }: Setback) {
    const { ms, isAsked } = backOff(++this.#failuresInARow, error)
    return new Promise<void>((resolve) => {
      const timer = new Timer()
      const end = () => {
        this.#step = undefined
        timer.cancel()
        resolve()
      }
      timer.start(ms, end)
      // The write is stored, so a Node process loses nothing by exiting.
      timer.unref()
      this.#step = { id: this.#parts.queue.writes.head?.id, canHurry: !isAsked, end }
      this.#setSending(false)
    })
  }

  #setSending(isSending: boolean) {
    const { progress, post, progressed } = this.#parts
    progress.isSending = isSending
    post(this.#status())
    progressed()
  }

  #status(): Message {
    const { isSending, tries } = this.#parts.progress
    return { type: 'status', isSending, tries }
  }
}

/** If `again` itself throws, the write is kept waiting, which loses nothing. */
const isWorthAnotherTry = (error: unknown, { options }: Kind) =>
  Unexpected.is(error) || (guarded(() => !!options.again?.(error)) ?? true)

/** The server has accepted the write even if `creates` fails, which only costs its dependents. */
function createdBy({ id, name }: WriteRecord, { options }: Kind, reply: unknown): IdRecord {
  const serverId = guarded(() => {
    const given = options.creates!(reply)
    if (Number.isFinite(given) || (given && typeof given === 'string')) return given
    throw checks.wrong(`${name}: the id that creates gives`, 'a string or a number', given)
  })
  return { version: 2, id, name, at: Date.now(), ...(serverId !== undefined && { serverId }) }
}
