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

/** The phase is in the snapshot, so that a reader always sees a phase and a value that match. */
export interface StreamSnapshot extends Snapshot {
  readonly phase?: PhaseName
}

export interface StreamView extends View {
  readonly phase: Phase
  readonly stop: () => void
}

/** One object for each phase, so that an unchanged phase causes no render. */
const phases: Partial<Record<PhaseName, Phase>> = {}

/** A stream that has not started yet counts as `Connecting`, since its reader is about to start it. */
export function phaseOf({ state, phase = 'Idle' }: StreamSnapshot): Phase {
  const name = phase === 'Idle' && !state.isIdle() ? 'Connecting' : phase
  return (phases[name] ??= { _state: name })
}
