// A layer is an optimistic patch that lies on an entry. Layers are applied in order, over the
// server's value, which itself stays as it is.
import { guarded } from '../../engine/notify.js'
import type { Maybe } from '../../values/maybe/maybe.js'
import type { Updater } from '../queries/target.js'

export interface Layer {
  readonly update: Updater
  /** What it updates if the entry has no value. */
  readonly from?: Maybe<unknown> | undefined
  /** Whether its action has succeeded. It then stays until the server's value includes it. */
  isWritten: boolean
  /** Whether its write has yet to be sent. Until then it puts off no refresh. */
  isWaiting?: boolean
}

/** It is replaced, never changed. */
export type Layers = readonly Layer[]

export const NO_LAYERS: Layers = []

const isOpen = (layer: Layer) => !layer.isWritten && !layer.isWaiting

export const hasOpen = (layers: Layers) => layers.some(isOpen)

/**
 * The layers that a new value from the server replaces: those whose write has succeeded, up to the
 * first that is still open. A later one must stay, or the open one's older change would show again.
 */
export function writtenOf(layers: Layers): Layers {
  const open = layers.findIndex(isOpen)
  return (open < 0 ? layers : layers.slice(0, open)).filter((layer) => layer.isWritten)
}

export function without(layers: Layers, gone: Layers): Layers {
  if (!gone.length) return layers
  const set = new Set(gone)
  return layers.filter((layer) => !set.has(layer))
}

/** The value with the layers applied. One that throws is reported, and left out. */
export function draw(value: Maybe<unknown>, layers: Layers, resource: string): Maybe<unknown> {
  for (const { update, from } of layers) {
    const older = from && value.isNone() ? from : value
    guarded(() => (value = older.map((val) => update(val, resource))))
  }
  return value
}
