import { Err, Ok, type Result } from '@upshot/core'
import { checks } from '@upshot/core/internal'
import type { StorageError } from './error.js'

/** Chromium stores data that is some thousands of levels deep, and then cannot read it back. */
const DEEPEST = 1000

/** Listing the fields of a typed array lists each element too, which is too slow for a long one. */
const LONGEST_CHECKED = 10_000

export interface Copy<T> {
  readonly data: T
  /** The size of its files and buffers. */
  readonly bytes: number
}

/**
 * A deep copy that storage gives back as it is, or the path to a part that storage would refuse or
 * silently change. Copying also unwraps proxies, such as Svelte's `$state`.
 *
 * @param root What the path starts with.
 * @param mapText Gives what the copy has in place of each string, keys included.
 */
export function storable<T>(
  value: T,
  root: string,
  mapText: (text: string) => unknown = (text) => text,
): Result<StorageError, Copy<T>> {
  const copies = new Map<object, unknown>()
  const path: unknown[] = [root]
  let bytes = 0

  function copyAt(step: unknown, read: () => unknown) {
    path.push(step)
    const copied = copy(read())
    path.pop()
    return copied
  }

  function copy(part: unknown): unknown {
    if (typeof part === 'string') return mapText(part)
    if (typeof part === 'function' || typeof part === 'symbol') {
      throw new TypeError(`it is a ${typeof part}`)
    }
    if (!part || typeof part !== 'object') return part
    if (!copies.has(part)) {
      if (path.length > DEEPEST) {
        path.length = 2
        throw new RangeError(`it is more than ${DEEPEST} levels deep`)
      }
      if (Array.isArray(part) || checks.isPlain(part)) copyFields(part as Record<string, unknown>)
      else copyInstance(part)
    }
    return copies.get(part)
  }

  function copyFields(part: Record<string, unknown>) {
    const twin = Array.isArray(part) ? new Array(part.length) : {}
    copies.set(part, twin)
    for (const key of Object.keys(part)) {
      const field = copyAt(key, () => part[key])
      const name = `${mapText(key)}`
      // Assigning this one would set the prototype.
      if (name === '__proto__') Object.defineProperty(twin, name, { ...DATA, value: field })
      else (twin as Record<string, unknown>)[name] = field
    }
  }

  function copyInstance(part: object) {
    if (part instanceof Map) {
      const twin = new Map()
      copies.set(part, twin)
      for (const [index, pair] of [...part].entries()) {
        twin.set(...(copyAt(index, () => pair) as [unknown, unknown]))
      }
    } else if (part instanceof Set) {
      const twin = new Set()
      copies.set(part, twin)
      for (const [index, member] of [...part].entries()) twin.add(copyAt(index, () => member))
    } else {
      copies.set(part, copyLeaf(part))
      bytes += (part as Partial<ArrayBuffer>).byteLength ?? (part as Partial<Blob>).size ?? 0
    }
    const [field] = ownFieldsOf(part)
    if (field === undefined) return
    path.push(field)
    throw new TypeError(`storage drops the fields of a ${tagOf(part)}`)
  }

  try {
    return Ok({ data: copy(value) as T, bytes })
  } catch (cause) {
    // A getter's throw ends here too.
    const at = path.join('.')
    const message = `${at} cannot be stored: ${(cause as Partial<Error> | undefined)?.message}.`
    return Err({ _state: 'Unstorable', path: at, message })
  }
}

const DATA = { enumerable: true, writable: true, configurable: true }

/** The built-in class of a value. An app may have a class of its own that is named File. */
const tagOf = (part: object) => ({}).toString.call(part).slice('[object '.length, -1)

/** Copies an instance of a built-in class that holds no other objects. */
function copyLeaf(part: object): object {
  const tag = tagOf(part)
  if (ArrayBuffer.isView(part)) {
    const { buffer, byteOffset, byteLength } = part
    const View = globalThis[tag as 'DataView']
    return new View(new Uint8Array(buffer, byteOffset, byteLength).slice().buffer)
  }
  if (tag === 'ArrayBuffer') return (part as ArrayBuffer).slice(0)
  if (tag === 'Date') return new Date(+part)
  if (tag === 'RegExp') return new RegExp(part as RegExp)
  // Their content cannot change.
  if (tag === 'Blob' || tag === 'File') return part
  throw new TypeError(`it is an instance of ${part.constructor?.name}`)
}

function ownFieldsOf(part: object) {
  const length = ArrayBuffer.isView(part) ? ((part as Partial<Uint8Array>).length ?? 0) : 0
  return length > LONGEST_CHECKED ? [] : Object.keys(part).slice(length)
}
