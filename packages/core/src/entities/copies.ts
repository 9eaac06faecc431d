// Finds the copies of entities in a value, and replaces them. Nothing here knows of a cache.
import { definitions } from '../cache/queries/definitions.js'
import { share } from '../engine/share.js'
import { isObject, isPlain } from '../values/guards.js'
import { wrong } from '../values/kind.js'
import { Variant } from '../values/variant.js'

type Fields = Record<string, unknown>

/** What an entity's `in` gives. */
export interface Pointer {
  readonly entity: string
  /** Throws a `TypeError` for a copy with no id. */
  readonly labelOf: (copy: Fields) => string
  readonly copies: readonly Fields[]
}

/** What tells one thing from all others, such as `post("7")`. */
export function labelFor(entity: string, id: unknown): string {
  if (typeof id === 'string') return `${entity}("${id}")`
  if (Number.isFinite(id) || typeof id === 'bigint') return `${entity}(${id})`
  throw wrong(`entity "${entity}": an id`, 'a string or a number', id)
}

/** What the resource's `holds` points at in a value. It throws if that does. */
export function pointersIn(value: unknown, resource: string): Pointer[] {
  const pointers = definitions.get(resource)?.holds?.(value) as Pointer[]
  if (Array.isArray(pointers) && pointers.every((each) => each?.labelOf)) return pointers
  throw wrong('what it gives', 'a list such as [Post.in(rows)]', pointers)
}

/** The copies with this label. An entity's bare name stands for all its things. */
export const copiesOf = (label: string, pointers: Pointer[]): Fields[] =>
  pointers.flatMap(({ entity, labelOf, copies }) =>
    copies.filter((copy) => entity === label || labelOf(copy) === label),
  )

/** The labels of the things in a value, and the names of their entities. */
export function labelsIn(value: unknown, resource: string): string[] {
  const labels: string[] = []
  const unseen = new Set<unknown>()
  for (const { entity, labelOf, copies } of pointersIn(value, resource)) {
    if (copies.length) labels.push(entity)
    for (const copy of copies) {
      labels.push(labelOf(copy))
      unseen.add(copy)
    }
  }
  rebuild(value, (part) => (unseen.delete(part), part))
  if (!unseen.size) return labels
  throw new TypeError('it must point at plain objects in the value itself, not at new ones.')
}

/** The value with each copy that has this label updated. What does not change keeps its objects. */
export function updateCopies(
  value: unknown,
  resource: string,
  label: string,
  update: (copy: unknown) => unknown,
): unknown {
  const pointers = pointersIn(value, resource)
  const wanted = new Set(copiesOf(label, pointers))

  /** Takes only the fields that the copy has, so that a summary stays a summary. */
  function merge(copy: Fields, next: unknown): Fields {
    if (!isObject(next)) throw wrong(`${label}: the new value`, 'an object', next)
    const merged = { ...copy }
    for (const field of Object.keys(copy).filter((field) => Object.hasOwn(next, field))) {
      const [old, given] = [copy[field] as Fields, next[field] as Fields]
      // The same goes for a copy within it, such as a post's author, if that is still the same thing.
      const labelOf = isObject(given) && pointers.find((each) => each.copies.includes(old))?.labelOf
      merged[field] = labelOf && labelOf(old) === labelOf(given) ? merge(old, given) : given
    }
    return share(copy, merged) as Fields
  }

  return rebuild(value, (part, rebuilt) =>
    wanted.has(part) ? merge(rebuilt, update(rebuilt)) : rebuilt,
  )
}

/**
 * Goes through the lists, maps, plain objects and variants in a value, from the inside out. `visit`
 * gets each, and the same with its parts replaced, and gives what is to stand in its place.
 */
function rebuild(value: unknown, visit: (part: Fields, rebuilt: Fields) => unknown): unknown {
  const visited = new Map<unknown, unknown>()

  function walk(part: unknown): unknown {
    if (typeof part !== 'object') return part
    if (!visited.has(part)) {
      // A cycle leads back to the part as it was.
      visited.set(part, part)
      const rebuilt = withPartsWalked(part as Fields)
      if (rebuilt) visited.set(part, visit(part as Fields, rebuilt as Fields))
    }
    return visited.get(part)
  }

  function withPartsWalked(part: Fields): object | undefined {
    if (Array.isArray(part)) {
      const items = part.map(walk)
      return items.every((item, index) => Object.is(item, part[index])) ? part : items
    }
    if (part instanceof Map) {
      const pairs = [...part]
      const walked = walk(pairs) as typeof pairs
      return walked === pairs ? part : new Map(walked)
    }
    if (!isPlain(part) && !((part as object) instanceof Variant)) return
    let twin: Fields | undefined
    for (const field of Object.keys(part)) {
      const walked = walk(part[field])
      if (!Object.is(walked, part[field])) (twin ??= { ...part })[field] = walked
    }
    return twin ? Object.setPrototypeOf(twin, Object.getPrototypeOf(part)) : part
  }

  return walk(value)
}
