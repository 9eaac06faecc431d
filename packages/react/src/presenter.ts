type Fields = Record<string | symbol, unknown>

/** What a hook returns. */
export type Pair<S> = [state: S, controls: object]

/** Notes which controls a component has ever read, in a render or anywhere else. */
export class Reads implements ProxyHandler<Fields> {
  readonly names: (string | symbol)[] = []

  get(controls: Fields, name: string | symbol) {
    if (!this.names.includes(name)) this.names.push(name)
    return controls[name]
  }
}

/**
 * Makes pairs of the views for one request. It gives a new pair, and so wakes the component, only if
 * the state has changed or a control that was read. The other controls are updated in place, so that
 * an event handler or a child that reads one first gets it right. React Compiler, which memoizes by
 * identity, has by then read every control that it depends on.
 */
export class Presenter<S> {
  readonly #reads: Reads
  #pair: Pair<S> | undefined
  #controls: Fields = {}

  constructor(reads: Reads) {
    this.#reads = reads
  }

  present({ state, ...latest }: { readonly state: S }): Pair<S> {
    const isSame = (name: string | symbol) => (latest as Fields)[name] === this.#controls[name]
    if (this.#pair?.[0] === state && this.#reads.names.every(isSame)) {
      Object.assign(this.#controls, latest)
    } else {
      this.#controls = latest
      this.#pair = [state, new Proxy(latest, this.#reads)]
    }
    return this.#pair!
  }
}
