// The optimistic changes of an entry, in the order they are drawn over the server's value.
import { guarded } from '../engine/notify.js'
import type { Maybe } from '../values/maybe/maybe.js'

export interface Layer {
  readonly update: (value: never) => unknown
  /** Whether its action has succeeded. It then stays until the server's value includes it. */
  isWritten: boolean
  /** Whether its write has yet to be sent. Until then it holds nothing back. */
  isWaiting?: boolean
}

/** It is replaced, never changed. */
export type Layers = readonly Layer[]

export const NO_LAYERS: Layers = []

const isOpen = (layer: Layer) => !layer.isWritten && !layer.isWaiting

export const hasOpen = (layers: Layers) => layers.some(isOpen)

/** The written layers below the first open one. Those above must stay, or it would show again. */
export function writtenOf(layers: Layers): Layers {
  const open = layers.findIndex(isOpen)
  return (open < 0 ? layers : layers.slice(0, open)).filter((layer) => layer.isWritten)
}

export const without = (layers: Layers, gone: Layers): Layers =>
  gone.length ? layers.filter((layer) => !gone.includes(layer)) : layers

/** The value under the layers. One that throws is reported, and left out. */
export function draw(value: Maybe<unknown>, layers: Layers): Maybe<unknown> {
  for (const { update } of layers) guarded(() => (value = value.map(update as () => unknown)))
  return value
}
