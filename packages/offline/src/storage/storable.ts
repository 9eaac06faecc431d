import { Err, Ok, type Result } from '@upshot/core'
import { copy, isPlain } from '@upshot/core/internal'
import type { StorageError } from './error.js'

/** The classes, beside collections and typed arrays, whose instances come back from storage. */
const WHOLE = /^\[object (Date|RegExp|Blob|File|ArrayBuffer)]$/

/**
 * A copy that storage gives back as it is, or the path to a part that it would refuse or change: it
 * silently drops an instance's class. Copying also unwraps proxies, such as Svelte's `$state`.
 */
export function storable<T>(value: T, root: string): Result<StorageError, T> {
  const seen = new Set<unknown>()
  const path: unknown[] = [root]

  function check(part: unknown) {
    const type = typeof part
    if (type === 'function' || type === 'symbol') throw new TypeError(`it is a ${type}`)
    if (!part || type !== 'object' || seen.has(part)) return
    seen.add(part)
    for (const [step, child] of childrenOf(part)) {
      path.push(step)
      check(child)
      path.pop()
    }
  }

  try {
    const twin = copy(value)
    check(twin)
    return Ok(twin)
  } catch (cause) {
    // A getter's throw ends here too.
    const at = path.join('.')
    const message = `${at} cannot be stored: ${(cause as Partial<Error> | undefined)?.message}.`
    return Err({ _state: 'Unstorable', path: at, message })
  }
}

function childrenOf(part: object): [unknown, unknown][] {
  if (part instanceof Map || part instanceof Set) return Object.entries([...part])
  if (Array.isArray(part) || isPlain(part)) return Object.entries(part)
  // By its tag, since an app may have a class of its own named File.
  if (WHOLE.test({}.toString.call(part)) || ArrayBuffer.isView(part)) return []
  throw new TypeError(`it is an instance of ${part.constructor?.name}`)
}
