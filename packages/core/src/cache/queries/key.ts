import { isPlain } from '../../values/guards.js'

/** How many levels an input may nest. */
const DEEPEST = 64
/**
 * An object that an input refers to twice is written twice. With such references at every level, the
 * key doubles at every level. This is how many characters the repeats may add.
 */
const MOST_REPEATED = 1_000_000

/**
 * The content of an input as text: equal for equal content, different otherwise. Keys are part of
 * the dehydrated format, so a change here needs a new version of it. `inputOf` reads them back.
 */
export function keyOf(name: string, input: unknown): string {
  const ancestors: object[] = []
  const path: unknown[] = ['input']
  const written = new Map<unknown, { key: string; depth: number }>()
  let repeated = 0

  function refuse(what: string): never {
    throw new TypeError(`resource "${name}": ${path.join('.')} is ${what}. Use plain data.`)
  }

  function under(step: unknown, value: unknown) {
    path.push(step)
    const key = write(value)
    path.pop()
    return key
  }

  function write(value: unknown): string {
    if (isScalar(value)) return scalarKey(value)
    if (typeof value !== 'object') refuse(`a ${typeof value}`)
    if (ancestors.includes(value!)) refuse('a cycle')
    const depth = ancestors.push(value!)
    if (depth > DEEPEST) refuse(`nested more than ${DEEPEST} deep`)
    let known = written.get(value)
    if (known && (repeated += known.key.length) > MOST_REPEATED) {
      refuse(`repeated so often that the repeats pass ${MOST_REPEATED} characters`)
    }
    // At a deeper place than before, its own parts may be too deep.
    if (!known || depth > known.depth)
      written.set(value, (known = { key: writeObject(value!), depth }))
    ancestors.pop()
    return known.key
  }

  function writeObject(value: object): string {
    const items = (list: Iterable<unknown>) => Array.from(list, (item, i) => under(i, item))
    if (Array.isArray(value)) return `[${items(value)}]`
    if (value instanceof Set) return `Set(${items(value).sort()})`
    if (value instanceof Map) return `Map(${items(value).sort()})`
    if (value instanceof Date) return `Date(${+value})`
    if (value instanceof URL) return `URL(${write(value.href)})`
    if (value instanceof URLSearchParams) {
      const sorted = new URLSearchParams(value)
      sorted.sort()
      return `Params(${sorted})`
    }
    if (isPlain(value)) return fieldsKey(value, under)
    if ('toJSON' in value && typeof value.toJSON === 'function') {
      return `Json(${write(value.toJSON())})`
    }
    refuse(`an instance of ${value.constructor?.name}`)
  }

  return write(input)
}

/**
 * A quick `keyOf` for the common input: a scalar, or an object of scalars. Any other input gives
 * `undefined`. Keys are made in every render, and such an input needs no checks and no deep copy.
 */
export function flatKeyOf(input: unknown): string | undefined {
  if (isScalar(input)) return scalarKey(input)
  if (Object.getPrototypeOf(input) !== Object.prototype) return
  const fields = input as Record<string, unknown>
  for (const name in fields) if (!isScalar(fields[name])) return
  return fieldsKey(fields, (_, value) => scalarKey(value))
}

function isScalar(value: unknown) {
  const type = typeof value
  return type === 'object' ? !value : type !== 'function' && type !== 'symbol'
}

function scalarKey(value: unknown) {
  if (typeof value === 'string') return JSON.stringify(value)
  return typeof value === 'bigint' ? `${value}n` : `${value}`
}

function fieldsKey(
  fields: Record<string, unknown>,
  write: (name: string, value: unknown) => string,
) {
  let key = ''
  for (const name of Object.keys(fields).sort()) {
    const value = fields[name]
    if (value !== undefined) key += `${key && ','}${scalarKey(name)}:${write(name, value)}`
  }
  return `{${key}}`
}
