type Name = string | symbol
type View = Readonly<Record<Name, unknown>>

/** What a hook returns. */
export type Pair<S> = [state: S, controls: object]

/** The controls that a component has ever read, in a render or anywhere else. */
export type Reads = Name[]

/** The controls are a view's fields other than `state`. This proxy records which ones are read. */
class Controls implements ProxyHandler<View> {
  /** The latest view. It is swapped without a render while no control that was read has changed. */
  view: View
  readonly #reads: Reads

  constructor(view: View, reads: Reads) {
    this.view = view
    this.#reads = reads
  }

  get(_first: View, name: Name) {
    if (!this.#reads.includes(name)) this.#reads.push(name)
    return this.view[name]
  }

  ownKeys() {
    return Object.keys(this.view).filter((name) => name !== 'state')
  }
}

/**
 * Makes pairs of the views for one request. It gives a new pair, and so causes a render, only if the
 * state has changed or a control that was read has. The other controls are updated in place, so that
 * an event handler or a child that reads one for the first time gets its current value. React Compiler, which memoizes by
 * identity, has by then read every control that it depends on.
 */
export class Presenter<S> {
  readonly #reads: Reads
  #pair: Pair<S> | undefined
  #controls: Controls | undefined

  constructor(reads: Reads) {
    this.#reads = reads
  }

  present(view: { readonly state: S }): Pair<S> {
    if (this.#controls && this.#looksTheSame(this.#controls.view, view)) this.#controls.view = view
    else {
      this.#controls = new Controls(view, this.#reads)
      this.#pair = [view.state, new Proxy(view, this.#controls)]
    }
    return this.#pair!
  }

  #looksTheSame(a: View, b: View) {
    return a.state === b.state && this.#reads.every((name) => a[name] === b[name])
  }
}
