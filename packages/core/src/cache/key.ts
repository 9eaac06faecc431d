import { isPlain } from '../values/guards.js'

/** How many levels an input may nest. */
const DEEPEST = 64

/**
 * The content of an input as text: equal for equal content, different otherwise. Keys are part of
 * the dehydrated format, so a change here needs a new version of it.
 */
export function keyOf(name: string, input: unknown): string {
  const ancestors: object[] = []
  const path: unknown[] = ['input']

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
    const type = typeof value
    if (type === 'string') return JSON.stringify(value)
    if (type === 'function' || type === 'symbol') refuse(`a ${type}`)
    if (type !== 'object' || !value) return type === 'bigint' ? `${value}n` : `${value}`
    if (ancestors.includes(value)) refuse('a cycle')
    if (ancestors.push(value) > DEEPEST) refuse(`nested more than ${DEEPEST} deep`)
    const key = writeObject(value)
    ancestors.pop()
    return key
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
    if (!isPlain(value)) refuse(`an instance of ${value.constructor?.name}`)
    const fields = Object.keys(value).filter((key) => value[key] !== undefined)
    return `{${fields.sort().map((key) => `${write(key)}:${under(key, value[key])}`)}}`
  }

  return write(input)
}
