import type { View } from '../../engine/reader.js'
import { crashed, NONE, type State } from '../../engine/snapshot.js'
import { Done } from '../../values/loading/loading.js'
import { Some, type Maybe } from '../../values/maybe/maybe.js'
import { isEqual, share } from '../../engine/share.js'

type Select = (value: unknown) => unknown

/** What one `select` made of one value. */
interface Selected {
  readonly select: Select
  readonly from: unknown
  /** `Done`, or the crash if it threw. */
  readonly state: State
  readonly previous: Maybe<unknown>
}

/** Applies one reader's `select`. A selection with the same content as the last keeps its objects. */
export class Selector {
  /** What is on screen. */
  #committed: Selected | undefined
  /** What was last asked for, perhaps by a render that is never committed. */
  #latest: Selected | undefined
  /** Selects from `previous`, while `keepPrevious` shows another input's value as the state. */
  #ofPrevious: Selector | undefined

  apply(view: View, select: Select): View {
    const { state, previous } = view
    if (!state.isDone() && previous.isNone()) return view
    const selected = this.#of(state.isDone() ? state.val : previous.val, select)
    const previousDiffers = previous.isSome() && !Object.is(previous.val, selected.from)
    const ofPrevious = previousDiffers
      ? (this.#ofPrevious ??= new Selector()).#of(previous.val, select)
      : selected
    return {
      ...view,
      state: state.isDone() || selected.state.isFailed() ? selected.state : state,
      previous: previous.isSome() ? ofPrevious.previous : previous,
    }
  }

  /** What was last asked for is on screen now. */
  commit(): void {
    this.#committed = this.#latest
    this.#ofPrevious?.commit()
  }

  #of(from: unknown, select: Select): Selected {
    if (wasMadeFrom(this.#committed, from, select)) this.#latest = this.#committed
    else if (!wasMadeFrom(this.#latest, from, select)) this.#latest = this.#select(from, select)
    return this.#latest!
  }

  #select(from: unknown, select: Select): Selected {
    try {
      const selection = select(from)
      const known = ifEqual(this.#committed, selection) ?? ifEqual(this.#latest, selection)
      if (known) return { select, from, state: known.state, previous: known.previous }
      const value = share(this.#committed?.previous.val, selection)
      return { select, from, state: Done(value), previous: Some(value) }
    } catch (error) {
      return { select, from, state: crashed(error), previous: NONE }
    }
  }
}

const wasMadeFrom = (known: Selected | undefined, from: unknown, select: Select) =>
  known?.select === select && Object.is(known.from, from)

/** `known`, if it has the content of `selection`. */
function ifEqual(known: Selected | undefined, selection: unknown) {
  return known?.state.isDone() && isEqual(known.state.val, selection) ? known : undefined
}
