/** `String(value)` for any value: it throws for objects without a prototype. */
export function text(value: unknown): string {
  try {
    return String(value)
  } catch {
    return typeof value
  }
}
