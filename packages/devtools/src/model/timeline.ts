import type { UpshotEvent } from '@upshot/core'

type Named<S> = Extract<UpshotEvent, { _state: S }>
export type Cause = Named<'Started'>['cause']
export type DropCause = Named<'Dropped'>['cause']
export type Phase = Named<'Streamed'>['phase']
export type Source = UpshotEvent['source']

/** One run of a load, a query or an action, with all its tries; or a stream's change of phase. */
export interface Run {
  /** How many rows came before it. */
  readonly number: number
  source: Source
  /** None for a run that began before the panel was mounted. */
  readonly cause: Cause | undefined
  /** The action whose end set it off, or the panel, if that did. */
  by: Source | 'panel' | undefined
  /** In ms since 1970. */
  readonly start: number
  end: number | undefined
  tries: number
  status: 'Pending' | 'Done' | 'Failed' | 'Dropped' | 'Streamed'
  /** The error; or the value, while the run is among the latest. */
  outcome: { readonly val: unknown } | undefined
  droppedBy: DropCause | undefined
  phase: Phase | undefined
  /** True if it is from before a `clear()`. Its input and its outcome are not kept. */
  isForgotten: boolean
}

/** How many runs are kept. */
const KEPT_RUNS = 500
/** How many of those keep their values, which may be large, and which the cache has let go of. */
export const KEPT_VALUES = 50
/** For a change of phase. Runs count from 1. */
const NO_ID = 0

/** The latest runs. Recording one takes the same short time however many there are. */
export class Timeline {
  /** Run number `n` has the place `n % KEPT_RUNS`. */
  #ring: Run[] = []
  /** What events call the run at each place. Searching these is quicker than keeping up a Map. */
  #ids: number[] = []
  #count = 0
  /** The id of the first run that was seen to start. */
  #firstId = Infinity
  #isPanelActing = false
  /** True for the rest of the tick in which the cache was cleared. */
  #isClearing = false
  /** The action that has just ended, and so is behind the invalidations that follow. */
  #writer: Source | undefined
  /** Which action last made each query stale. */
  readonly #writers = new Map<string, Source>()

  /** Newest first. */
  get runs(): Run[] {
    return this.#ring.map((_, age) => this.#aged(age)!)
  }

  get size(): number {
    return this.#ring.length
  }

  record(event: UpshotEvent): void {
    if (event._state === 'Started') this.#start(event)
    else if (event._state === 'Ended' || event._state === 'Dropped') this.#end(event)
    else if (event._state === 'Invalidated') this.#blame(event.source)
    else if (event._state === 'Streamed') this.#mark(event)
    else if (event._state === 'Cleared') this.#forgetUser()
  }

  /** Calls `command`, and notes the runs that it starts as the panel's doing. */
  asPanel(command: () => void): void {
    this.#isPanelActing = true
    try {
      command()
    } finally {
      this.#isPanelActing = false
    }
  }

  clear(): void {
    this.#ring = []
    this.#ids = []
    this.#count = 0
  }

  #start({ run: id, cause, source }: Named<'Started'>) {
    if (cause === 'retry') {
      const known = this.#find(id)
      if (known) return void known.tries++
    }
    if (id < this.#firstId) this.#firstId = id
    const writer = cause === 'write' ? this.#writers.get(addressOf(source)) : undefined
    this.#add(id, source, cause, this.#isPanelActing ? 'panel' : writer)
  }

  #end(event: Named<'Ended' | 'Dropped'>) {
    const { run: id, source } = event
    if (source.kind === 'action') {
      this.#writer = source
      queueMicrotask(() => (this.#writer = undefined))
    }
    const run = this.#find(id) ?? (id < this.#firstId ? this.#add(id, source) : undefined)
    if (!run) return
    run.end = Date.now()
    if (event._state === 'Dropped') {
      run.status = 'Dropped'
      run.droppedBy = event.cause
    } else {
      run.status = event.outcome.isOk() ? 'Done' : 'Failed'
      const isRecent = this.#count - run.number <= KEPT_VALUES
      if (!run.isForgotten && (isRecent || run.status === 'Failed')) run.outcome = event.outcome
    }
  }

  #mark({ source, phase }: Named<'Streamed'>) {
    const row = this.#add(NO_ID, source)
    Object.assign(row, { status: 'Streamed', phase, end: row.start })
    // The `clear()` has closed this stream, whose input is the last user's.
    if (this.#isClearing) forget(row)
  }

  #add(id: number, source: Source, cause?: Cause, by?: Run['by']): Run {
    const run: Run = {
      number: this.#count,
      source,
      cause,
      by,
      start: Date.now(),
      end: undefined,
      tries: 1,
      status: 'Pending',
      outcome: undefined,
      droppedBy: undefined,
      phase: undefined,
      isForgotten: false,
    }
    const place = this.#count++ % KEPT_RUNS
    this.#ids[place] = id
    this.#ring[place] = run
    forgetValue(this.#aged(KEPT_VALUES))
    return run
  }

  #find(id: number): Run | undefined {
    const place = this.#ids.indexOf(id)
    return place < 0 ? undefined : this.#ring[place]
  }

  /** The run that has `age` newer ones. */
  #aged(age: number): Run | undefined {
    return age < this.#count ? this.#ring[(this.#count - 1 - age) % KEPT_RUNS] : undefined
  }

  #blame(query: Source) {
    if (this.#writers.size >= KEPT_RUNS) this.#writers.clear()
    if (this.#writer) this.#writers.set(addressOf(query), this.#writer)
    else this.#writers.delete(addressOf(query))
  }

  /** What a log-out takes from the cache does not stay here, nor what its user has typed. */
  #forgetUser() {
    this.#ring.forEach(forget)
    this.#writers.clear()
    this.#isClearing = true
    queueMicrotask(() => (this.#isClearing = false))
  }
}

const withoutInput = ({ kind, name, cache }: Source): Source => ({ kind, name, cache })

function forget(run: Run) {
  run.isForgotten = true
  run.outcome = undefined
  run.source = withoutInput(run.source)
  if (typeof run.by === 'object') run.by = withoutInput(run.by)
}

const addressOf = ({ name, key }: Source) => `${name} ${key}`

function forgetValue(run: Run | undefined) {
  if (run?.status === 'Done') run.outcome = undefined
}
