// Svelte evaluates deriveds and blocks for pages that may never be shown: a fork, or a batch that waits
// for an `await`. So deriveds here only look at the reader. Requests start in effects, which run once
// a change is committed.
import { batch, type Readable } from '@upshot/core/internal'
import { untrack } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'
import {
  blockEffect,
  isAsyncMode,
  memo,
  tryEffect,
  WakeableMemo,
  writeOutsideForksToo,
} from './undocumented.svelte.js'
import { inputOf, type Input } from './input.svelte.js'
import type { Source } from './source.js'
import { Subscribers } from './subscribers.svelte.js'

/** What `read` gives, or nothing if it throws. */
function unlessItThrows<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

/**
 * Connects one store to its reader, in both directions: the reader follows the store's source, and
 * Svelte follows what the reader shows. The reader works only while the store is in use, through a
 * subscriber or through an effect that reads a field such as `store.current`.
 */
export class Connection<Request, View extends { readonly state: object }> {
  readonly #reader: Readable<Request, View>
  readonly #requestFor: (value: unknown) => Request
  readonly #subscribers = new Subscribers({
    join: (isMarkup) => this.#join(isMarkup),
    leave: () => this.#removeUser(),
  })
  readonly subscribe = this.#subscribers.subscribe

  // The deriveds, each made from the one before.
  #input!: Input
  #request!: () => Request
  #view!: () => View
  readonly #fields = {} as { [Name in keyof View]: WakeableMemo<View[Name]> }

  /** How many subscribers there are, plus one while any effect reads a field. */
  #users = 0
  #isInUse = $state(false)
  /** How many effects read a field. This drops at once when one goes, and `#users` a microtask later. */
  #fieldReaders = 0
  /** True if a new input was skipped since nothing read the store. The next reader takes it up. */
  #hasSkippedInput = false
  /** Increase this to make our effects check again whether anything reads the store. */
  #rechecks = $state(0)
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

    // The source may read deriveds of this component, which must not be evaluated once it is gone.
    // So at that moment our effects run again, find no reader, and stop depending on the source.
    tryEffect(() => () => void this.#rechecks++)

    // An effect root lets the store outlive its component. It is made before the component's markup,
    // so `$store` is up to date when that runs. It need not be stopped: while the store is not in
    // use the root depends on nothing outside, and is garbage-collected with the store.
    $effect.root(() => {
      this.#input = inputOf(source)
      this.#request = memo(() => this.#requestNow())
      this.#view = memo(() => this.#look())
      for (const name of fields) this.#fields[name] = new WakeableMemo(() => this.#view()[name])

      $effect.pre(() => this.#followRequest())
      $effect(() => this.#proceedAfterRender())
      if (this.#input.follow || !isAsyncMode()) return
      $effect(() => {
        if (this.#hasMarkup) blockEffect(() => this.#keepMarkupInStep())
      })
    })
  }

  /** A field of the view. An effect that reads it keeps the store in use, and wakes for that field alone. */
  field<Name extends keyof View>(name: Name): View[Name] {
    if (!$effect.tracking()) return this.#viewNow()[name]
    this.#useWhileRead()
    // A derived of a plain module can have no effect, so we never learn when it stops reading.
    if (!tryEffect(this.#countRead)) this.#fieldReaders = Infinity
    return this.#fields[name].read()
  }

  /** Calls a method of the reader, which is first moved to the input of this moment. */
  call<T>(method: () => T): T {
    return untrack(() => {
      if (this.#users) this.#commit(this.#request())
      return method()
    })
  }

  // Looking.

  #requestNow() {
    const request = this.#requestFor(this.#input.read().value)
    // `look` throws for bad options, so a bad request never reaches `commit`.
    untrack(() => this.#reader.look(request))
    return request
  }

  #look() {
    const shown = this.#isInUse ? this.#shown : undefined
    const request = this.#request()
    return shown?.request === request ? shown.view : this.#reader.look(request)
  }

  /** Before its first commit the reader reports no changes, so the deriveds could be out of date. */
  #viewNow() {
    if (this.#committed) return this.#view()
    return this.#reader.look(this.#users ? this.#request() : this.#requestNow())
  }

  // Counting who uses the store.

  #join(isMarkup: boolean) {
    this.#addUser()
    if (this.#hasSkippedInput) this.#rechecks++
    this.#hasSkippedInput = false
    if (isMarkup) this.#hasMarkup = true
    // Outside a component or effect, there is no commit to wait for.
    if (!this.#committed && !tryEffect(() => {})) this.#commit(this.#request())
    return this.#viewNow().state
  }

  readonly #useWhileRead = createSubscriber(() => {
    this.#addUser()
    return () => this.#removeUser()
  })

  readonly #countRead = () => {
    this.#fieldReaders++
    if (this.#hasSkippedInput) queueMicrotask(() => this.#rechecks++)
    this.#hasSkippedInput = false
    return () => void this.#fieldReaders--
  }

  #addUser() {
    if (this.#users++) return
    this.#stopInput = this.#input.follow?.({
      aboutToChange: () => this.#subscribers.announce(),
      changed: () => this.#commitNewInput(),
    })
    writeOutsideForksToo(() => (this.#isInUse = this.#users > 0))
  }

  #removeUser() {
    if (--this.#users) return
    this.#stopReader?.()
    this.#stopInput?.()
    this.#stopReader = this.#stopInput = this.#committed = this.#shown = undefined
    this.#isInUse = this.#hasSkippedInput = false
    this.#fieldReaders = 0
  }

  // Working.

  /** Starts the work, and moves it to each new request. */
  #followRequest() {
    if (!this.#isWanted()) return
    // If the source throws, a subscriber cannot be told, so the error goes to the boundary from here.
    // An effect that reads a field gets the error from that read.
    if (this.#subscribers.count) return this.#commit(this.#request())
    const request = unlessItThrows(this.#request)
    if (!request) return
    if (!this.#committed) return this.#commit(request)
    // The change that brought this input may also remove the last reader, so wait for the markup.
    $effect(() => {
      if (this.#fieldReaders) this.#commit(request)
      else this.#hasSkippedInput = true
    })
  }

  /** Whether anything reads the store right now. `#isInUse` stays true for a microtask longer. */
  #isWanted() {
    void this.#rechecks
    if (!this.#isInUse) return false
    if (this.#subscribers.count || this.#fieldReaders) return true
    this.#hasSkippedInput = true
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
      const request = unlessItThrows(this.#request)
      if (request) this.#commit(request)
      for (const proceed of waiting) proceed()
    })
  }

  #commitNewInput() {
    if (this.#committed) this.#commit(this.#request())
  }

  #commit(request: Request) {
    if (request === this.#committed) return
    this.#committed = request
    // In a batch, so that `#stopReader` is set before a subscriber is called, which may unsubscribe.
    untrack(() =>
      batch(() => {
        this.#reader.commit(request)
        if (this.#users)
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
        if (view[name] !== older.view[name]) this.#fields[name].wake()
      }
    })
    this.#subscribers.tell(view.state)
  }

  /** Changes `$store` in the same batch as a getter's input, so that an `await` holds both back. */
  #keepMarkupInStep() {
    if (!this.#isWanted()) return
    // Run again after each `#show`, which may have given `$store` the state of the older input.
    void this.#shown
    const view = unlessItThrows(this.#view)
    if (view) this.#subscribers.tellMarkup(view.state)
  }
}
