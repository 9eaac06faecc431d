import { Err, Unexpected, type Cache, type Result } from '@upshot/core'
import { batch, guarded, retryAfterOf, Run, Timer, waitAfter } from '@upshot/core/internal'
import type { Kind } from './durable.js'
import type { WriteRecord } from './ledger.js'
import { Lock } from './lock.js'
import type { Message, Queue } from './queue.js'

/** Without a limit, one request that hangs would stop the queue for good. */
const TIMEOUT = 30_000

type Outcome = Result<unknown, unknown>

interface Settings {
  cache: Cache
  owner: string
  kinds: ReadonlyMap<string, Kind>
  client: unknown
}

/**
 * Sends the head of the queue, again and again, while this tab holds the lock. It never asks the host
 * whether there is a network, since the host can be wrong: news of one only cuts a wait short.
 */
export class Sender {
  readonly #lock: Lock
  readonly #queue: Queue
  readonly #settings: Settings
  /** There from asking for the lock until letting it go. */
  #turn: AbortController | undefined
  /** Whether this tab is the one that sends. */
  #isLeading = false
  /** How many tries in a row have failed. */
  #failures = 0
  #lastTried: string | undefined
  /** The try or the pause under way, for which write, and how to end it. */
  #step: { id: string | undefined; canHurry?: boolean; end(): void } | undefined

  constructor(queue: Queue, settings: Settings) {
    this.#queue = queue
    this.#settings = settings
    this.#lock = new Lock(`upshot-outbox/${settings.owner}`, () => queue.post({ type: 'ping' }))
  }

  /** Takes in a change of the queue. */
  async update(): Promise<void> {
    const queue = this.#queue
    if (queue.isClosed) return this.#turn?.abort()
    if (this.#step && this.#step.id !== queue.head?.id) this.#step.end()
    if (this.#turn || !queue.hasWork) return

    const turn = (this.#turn = new AbortController())
    turn.signal.addEventListener('abort', () => this.#step?.end())
    await this.#lock.hold(turn, () => this.#drain(turn.signal))
    this.#turn = undefined
    this.update()
  }

  hear({ type }: Message): void {
    const queue = this.#queue
    if (type === 'status') this.#lock.hasHeard = true
    else if (type === 'hurry') this.hurry()
    else if (type === 'ping' && this.#isLeading) queue.setSending(queue.isSending)
  }

  /** The network may be back. */
  hurry(): void {
    this.#failures = 0
    if (this.#step?.canHurry) this.#step.end()
  }

  async #drain(signal: AbortSignal) {
    const queue = this.#queue
    this.#isLeading = true
    this.#failures = 0
    // Another tab may have sent what this one last saw.
    await queue.read()
    while (!signal.aborted && queue.hasWork) {
      const { head, isKnown } = queue
      const setback = head && isKnown ? await this.#deliver(head, signal) : {}
      if (!setback) this.#failures = 0
      else if (!signal.aborted) {
        await this.#pause(head, retryAfterOf(setback.error))
        await queue.read()
      }
    }
    this.#isLeading = false
  }

  /** Sends a write and records its answer. Gives a setback if it has to be tried again. */
  async #deliver(write: WriteRecord, signal: AbortSignal): Promise<{ error?: unknown } | void> {
    const queue = this.#queue
    const kind = this.#settings.kinds.get(write.name)
    const outcome = kind
      ? await this.#try(write, kind)
      : Err(new Unexpected(new Error(`The outbox has no write named "${write.name}".`)))
    if (!outcome) return
    if (outcome.isOk()) return (await queue.finish(write.id)).isOk() ? undefined : {}

    const error = outcome.val
    // If a 401 has led to a log-out, the write waits for its owner's return.
    if (signal.aborted || (kind && isWorthAnotherTry(error, kind))) return { error }
    return (await queue.refuse(write.id, error)).isOk() ? undefined : {}
  }

  /** One try, as a run that observers hear of. It gives nothing if it was cut short. */
  #try({ id, name, input }: WriteRecord, { task, options }: Kind) {
    const { cache, owner, client } = this.#settings
    return new Promise<Outcome | void>((resolve) => {
      const settle = (outcome?: Outcome) => {
        this.#step = undefined
        resolve(outcome)
      }
      const run: Run = new Run(
        {
          source: { kind: 'action', name, input, cache },
          options: { timeout: options.timeout ?? TIMEOUT },
          waitsForNetwork: false,
          task: ({ signal }) => task(input, { signal, id, owner }, client),
          land: (state) => settle(state.toResult()),
        },
        id === this.#lastTried ? 'retry' : 'call',
      )
      const end = () => {
        settle()
        batch(() => run.drop('unmount'))
      }
      this.#step = { id, end }
      this.#lastTried = id
      this.#queue.setSending(true)
      run.start()
    })
  }

  #pause(write: WriteRecord | undefined, asked: number) {
    return new Promise<void>((resolve) => {
      const timer = new Timer()
      const end = () => {
        this.#step = undefined
        timer.cancel()
        resolve()
      }
      timer.start(Math.max(asked, waitAfter(++this.#failures, undefined, Infinity)!), end)
      // The write is stored, so a Node process loses nothing by exiting.
      timer.unref()
      this.#step = { id: write?.id, canHurry: !asked, end }
      this.#queue.setSending(false)
    })
  }
}

/** If `again` itself throws, the write is kept waiting, which loses nothing. */
const isWorthAnotherTry = (error: unknown, { options }: Kind) =>
  Unexpected.is(error) || (guarded(() => !!options.again?.(error)) ?? true)
