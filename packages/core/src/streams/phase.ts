import type { PhaseName } from '../engine/events.js'
import type { View } from '../engine/reader.js'
import type { Snapshot } from '../engine/snapshot.js'

/**
 * Where a stream's connection stands. Only `Ended` with a `Done` state means that the value is whole.
 *
 * @example
 * const isBusy = ({ _state }: Phase) => _state === 'Connecting' || _state === 'Open'
 */
export type Phase =
  | { readonly _state: 'Idle' }
  | { readonly _state: 'Connecting' }
  | { readonly _state: 'Open' }
  | { readonly _state: 'Reconnecting' }
  | { readonly _state: 'Ended' }
  | { readonly _state: 'Stopped' }

/** The phase is in the snapshot, so that no reader sees it beside the value of another moment. */
export interface StreamSnapshot extends Snapshot {
  readonly phase?: PhaseName
}

export interface StreamView extends View {
  readonly phase: Phase
  readonly stop: () => void
}

/** One object for each, so that a phase that stays keeps its identity. */
const phases: Partial<Record<PhaseName, Phase>> = {}

/** A reader that comes to a stream with no connection is about to make one. */
export function phaseOf({ state, phase = 'Idle' }: StreamSnapshot): Phase {
  const name = phase === 'Idle' && !state.isIdle() ? 'Connecting' : phase
  return (phases[name] ??= { _state: name })
}
