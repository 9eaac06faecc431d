// What the API knows of each id. A test uses ids of its own.
class Part {
  asked = 0
  /** How many of its event streams are open. */
  open = 0
  release!: () => void
  readonly released = new Promise<void>((resolve) => (this.release = resolve))
}

// Each route is bundled with its own copy of this module.
const shared = globalThis as { parts?: Map<string, Part> }
const parts = (shared.parts ??= new Map<string, Part>())

export function partOf(id: string) {
  if (!parts.has(id)) parts.set(id, new Part())
  return parts.get(id)!
}
