import type { Entry } from '@upshot/core/internal'

/** One optimistic patch, between the value under it and the value that it makes. */
export interface Step {
  readonly layer: Entry['contents']['layers'][number]
  readonly before: unknown
  readonly after: unknown
  /** What its update threw. The cache then leaves it out. */
  readonly fault: { readonly error: unknown } | undefined
}

/** Draws an entry's patches over the server's value, one at a time. None if there is no value. */
export function stepsOf({ value, layers }: Entry['contents'], resource: string): Step[] {
  if (value.isNone()) return []
  let after = value.val
  return layers.map((layer) => {
    const before = after
    let fault: Step['fault']
    try {
      after = layer.update(before, resource)
    } catch (error) {
      fault = { error }
    }
    return { layer, before, after, fault }
  })
}
