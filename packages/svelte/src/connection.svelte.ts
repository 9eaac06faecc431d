// Svelte evaluates deriveds and blocks for pages that may never be shown: a fork, or a batch that an
// `await` holds back. So those only look. Work starts in effects, which run once a change commits.
import { batch, type Readable } from '@upshot/core/internal'
import { untrack } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'
import { blockEffect, isAsyncMode, memo, quietly, tryEffect } from './effects.svelte.js'
import { inputOf, type Input } from './input.svelte.js'
import type { Source } from './source.js'
import { Subscribers } from './subscribers.svelte.js'

/** One field of a view, which wakes only those who read it. */
class Field<T> {
  /** How often the reader has changed it for the same request. */
  changes = $state(0)
  readonly #value: () => T

  constructor(compute: () => T) {
    this.#value = memo(compute)
  }

  read(): T {
    // While a fork is open, Svelte 5.61 loses track of an `await` that only a derived has woken.
    void this.changes
    return this.#value()
  }
}

/** Keeps any kind of reader on what a source asks for, and Svelte on what that reader shows. */
export class Connection<Request, View extends { readonly state: object }> {
  readonly #reader: Readable<Request, View>
  readonly #requestFor: (value: unknown) => Request
  readonly #subscribers = new Subscribers({
    join: (isMarkup) => this.#join(isMarkup),
    leave: () => this.#release(),
  })
  readonly subscribe = this.#subscribers.subscribe

  // The deriveds, each made from the one before.
  #input!: Input
  #request!: () => Request
  #view!: () => View
  readonly #fields = {} as { [Name in keyof View]: Field<View[Name]> }

  /** The subscribers, and one more while any effect reads a field. The work goes on for them. */
  #holders = 0
  #isHeld = $state(false)
  /** The reads of a field whose effect is alive. Unlike `#holders`, this drops without delay. */
  #reads = 0
  /** Whether a request was passed over because nothing was left to read it. */
  #wasDeserted = false
  /** Counts the times that the effects must ask again whether anything is left to read it. */
  #rollCalls = $state(0)
  /** Whether a component has ever read the store as `$store`, in async mode. */
  #hasMarkup = $state(false)

  /** The request that the reader is on, while it works. */
  #committed: Request | undefined
  /** What the reader last showed, and for which request. */
  #shown = $state.raw<{ request: Request; view: View }>()
  /** What the reader wants called once the changes of this moment are on screen. */
  #waitingForRender = $state.raw<(() => void)[]>([])
  #stopInput: (() => void) | undefined
  #stopReader: (() => void) | undefined

  constructor(
    source: Source<unknown>,
    reader: Readable<Request, View>,
    requestFor: (value: unknown) => Request,
    fields: readonly (keyof View)[],
  ) {
    this.#reader = reader
    this.#requestFor = requestFor

    // The deriveds that a source reads go with their component. An effect that still depended on
    // one would wake it, just to see whether it has changed.
    tryEffect(() => () => void this.#rollCalls++)

    // A root of its own lets the store outlive its component. Made here, it sits before that
    // component's markup, so `$store` is up to date when the markup runs. It is never stopped: while
    // nothing holds the store it depends on nothing outside, and goes with the store.
    $effect.root(() => {
      this.#input = inputOf(source)
      this.#request = memo(() => this.#ask())
      this.#view = memo(() => this.#look())
      for (const name of fields) this.#fields[name] = new Field(() => this.#view()[name])

      $effect.pre(() => this.#followRequest())
      $effect(() => this.#proceedAfterRender())
      if (this.#input.follow || !isAsyncMode()) return
      $effect(() => {
        if (this.#hasMarkup) blockEffect(() => this.#keepMarkupInStep())
      })
    })
  }

  /** A field of the view. An effect that reads it holds the store, and wakes for that field alone. */
  field<Name extends keyof View>(name: Name): View[Name] {
    if (!$effect.tracking()) return this.#viewNow()[name]
    this.#holdWhileRead()
    // A derived of a plain module can have no effect, so its read counts until the store is let go.
    if (!tryEffect(this.#countRead)) this.#reads = Infinity
    return this.#fields[name].read()
  }

  /** Calls a method of the reader, which is first moved to the input of this moment. */
  call<T>(method: () => T): T {
    return untrack(() => {
      if (this.#holders) this.#commit(this.#request())
      return method()
    })
  }

  // Looking.

  #ask() {
    const request = this.#requestFor(this.#input.read().value)
    // A look refuses bad options, so that they are never committed to.
    untrack(() => this.#reader.look(request))
    return request
  }

  #look() {
    const shown = this.#isHeld ? this.#shown : undefined
    const request = this.#request()
    return shown?.request === request ? shown.view : this.#reader.look(request)
  }

  /** Until the reader works it tells of no change, so the deriveds could be out of date. */
  #viewNow() {
    if (this.#committed) return this.#view()
    return this.#reader.look(this.#holders ? this.#request() : this.#ask())
  }

  // Holding.

  #join(isMarkup: boolean) {
    this.#hold()
    if (this.#wasDeserted) this.#rollCalls++
    this.#wasDeserted = false
    if (isMarkup) this.#hasMarkup = true
    // Outside a component or effect, there is no commit to wait for.
    if (!this.#committed && !tryEffect(() => {})) this.#commit(this.#request())
    return this.#viewNow().state
  }

  readonly #holdWhileRead = createSubscriber(() => {
    this.#hold()
    return () => this.#release()
  })

  readonly #countRead = () => {
    this.#reads++
    if (this.#wasDeserted) queueMicrotask(() => this.#rollCalls++)
    this.#wasDeserted = false
    return () => void this.#reads--
  }

  #hold() {
    if (this.#holders++) return
    this.#stopInput = this.#input.follow?.({
      aboutToChange: () => this.#subscribers.warn(),
      changed: () => this.#catchUp(),
    })
    this.#isHeld = true
    // In a fork that write goes no further, and the page's own readers would then wait for ever.
    queueMicrotask(() => (this.#isHeld = this.#holders > 0))
  }

  #release() {
    if (--this.#holders) return
    this.#stopReader?.()
    this.#stopInput?.()
    this.#stopReader = this.#stopInput = this.#committed = this.#shown = undefined
    this.#isHeld = this.#wasDeserted = false
    this.#reads = 0
  }

  // Working.

  /** Starts the work, and moves it to each new request. */
  #followRequest() {
    if (!this.#isWanted()) return
    // A throw goes to the boundary from here, unless those who read a field meet it themselves.
    if (this.#subscribers.count) return this.#commit(this.#request())
    const request = quietly(this.#request)
    if (!request) return
    if (!this.#committed) return this.#commit(request)
    // The same change may remove all who read a field, so this waits for the markup.
    $effect(() => {
      if (this.#reads) this.#commit(request)
      else this.#wasDeserted = true
    })
  }

  /** Whether anything reads it. It is still held for a microtask after the last effect has gone. */
  #isWanted() {
    void this.#rollCalls
    if (!this.#isHeld) return false
    if (this.#subscribers.count || this.#reads) return true
    this.#wasDeserted = true
    return false
  }

  readonly #afterRender = (proceed: () => void) =>
    untrack(() => void (this.#waitingForRender = [...this.#waitingForRender, proceed]))

  /** An `$effect` runs after the markup, which by then has dropped the readers that are to go. */
  #proceedAfterRender() {
    const waiting = this.#waitingForRender
    if (!waiting.length || !this.#isWanted()) return
    untrack(() => {
      this.#waitingForRender = []
      const request = quietly(this.#request)
      if (request) this.#commit(request)
      for (const proceed of waiting) proceed()
    })
  }

  #catchUp() {
    if (this.#committed) this.#commit(this.#request())
  }

  #commit(request: Request) {
    if (request === this.#committed) return
    this.#committed = request
    // As one step: a subscriber that it wakes may leave, and must find the reader there to stop.
    untrack(() =>
      batch(() => {
        this.#reader.commit(request)
        if (this.#holders)
          this.#stopReader ??= this.#reader.watch((view) => this.#show(view), this.#afterRender)
      }),
    )
  }

  #show(view: View) {
    untrack(() => {
      const older = this.#shown
      this.#shown = { request: this.#committed!, view }
      if (!older || older.request !== this.#committed) return
      for (const name in this.#fields) {
        if (view[name] !== older.view[name]) this.#fields[name].changes++
      }
    })
    this.#subscribers.tell(view.state)
  }

  /** Changes `$store` in the same batch as a getter's input, so that an `await` holds both back. */
  #keepMarkupInStep() {
    if (!this.#isWanted()) return
    // Each view that is shown goes to `$store` too, even where the input has moved on.
    void this.#shown
    const view = quietly(this.#view)
    if (view) this.#subscribers.tellMarkup(view.state)
  }
}
