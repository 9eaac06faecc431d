import { Timer, type Entry } from '@upshot/core/internal'

/** For how many ms a request waits for the last owner, whose stored value may make it needless. */
const PATIENCE = 500

/** Keeps requests waiting while the last owner is being read. */
export class FirstReads {
  readonly #timer = new Timer()
  readonly #releases: (() => void)[] = []

  constructor() {
    this.#timer.start(PATIENCE, () => this.release())
  }

  hold({ running, runs }: Entry): void {
    if (this.#timer.isSet && !running?.hasStarted) this.#releases.push(runs.hold('storage'))
  }

  release(): void {
    this.#timer.cancel()
    for (const release of this.#releases.splice(0)) release()
  }
}
