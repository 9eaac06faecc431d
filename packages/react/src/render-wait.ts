/**
 * How long a transition may keep the render back. One that clears the cache and then awaits a refresh
 * would otherwise wait for itself.
 */
const PATIENCE = 3000

/**
 * Waits until React has committed the updates that the app is making right now. It makes one more
 * update, a new `turn`. React renders that with the others, be they urgent or in a transition.
 */
export class RenderWait {
  readonly #setTurn: (turn: object) => void
  #turn: object | undefined
  #waiting: (() => void)[] = []
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(setTurn: (turn: object) => void) {
    this.#setTurn = setTurn
  }

  add(proceed: () => void): void {
    this.#waiting.push(proceed)
    const turn = (this.#turn = {})
    this.#setTurn(turn)
    this.#timer ??= setTimeout(() => this.#setTurn(this.#turn!), PATIENCE)
  }

  /** Whether a render with this turn comes before the one that is waited for. */
  isBehind(turn: object | undefined): boolean {
    return !!this.#turn && turn !== this.#turn
  }

  /** A render with this turn has been committed. */
  rendered(turn: object | undefined): void {
    if (this.isBehind(turn)) return
    const waiting = this.#waiting
    this.cancel()
    for (const proceed of waiting) proceed()
  }

  cancel(): void {
    clearTimeout(this.#timer)
    this.#turn = this.#timer = undefined
    this.#waiting = []
  }
}
