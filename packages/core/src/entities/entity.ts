import { definitions, setEntityIndex } from '../cache/queries/definitions.js'
import { makers } from '../cache/queries/group.js'
import type { Target, Thing } from '../cache/queries/query.js'
import type { Copies } from '../cache/queries/resource.js'
import { asTarget, QUERY_SET, type QuerySet, type Updater } from '../cache/queries/target.js'
import { ageNow } from '../cache/store/age.js'
import type { Entry } from '../cache/store/entry.js'
import { draw } from '../cache/store/layers.js'
import { storing } from '../cache/store/set.js'
import { wrong } from '../values/kind.js'
import { Some } from '../values/maybe/maybe.js'
import { copiesOf, labelFor, pointersIn, updateCopies, type Pointer } from './copies.js'
import { Holdings } from './holdings.js'

/**
 * A kind of thing that several queries hold. `T` is the fields that every copy has. It is the target
 * for all such things; call it with an id for one.
 *
 * @example
 * type Posts = Entity<{ id: string; title: string }, string>
 */
export interface Entity<T, Id> extends Target<T> {
  (id: Id): Thing<T>
  /** For a resource's `holds`: points at one copy in a value, a list of them, or nothing. */
  in(this: void, copies: T | readonly (T | null | undefined)[] | null | undefined): Copies
}

/**
 * Names a thing that several queries hold, so that one `patch`, `set` or invalidation reaches every
 * copy. A resource says with `holds` where its copies are. The name must be unique among entities.
 *
 * @example
 * const Post = entity('post', (post: { id: number; title: string }) => post.id)
 * const feed = resource('feed', async () => Ok([{ id: 1, title: 'Hi' }]), {
 *   holds: (rows) => [Post.in(rows)],
 * })
 * createCache().set(Post(1), (post) => ({ ...post, title: 'Hello' }))
 */
export function entity<T extends object, Id extends string | number | bigint>(
  name: string,
  idOf: (thing: T) => Id,
): Entity<T, Id>
export function entity(name: string, idOf: (thing: object) => unknown): unknown {
  if (typeof name !== 'string' || typeof idOf !== 'function') {
    throw new TypeError('entity takes a name and then a function that gives an id.')
  }
  setEntityIndex(Holdings)
  makers.set('entity', changedInAnotherTab)

  const labelOf = (copy: object) => labelFor(name, idOf(copy))
  const one = (id: unknown) => targetFor([name, labelFor(name, id)])
  const pointAt = (given: unknown): Pointer => {
    const copies = (Array.isArray(given) ? given : [given]).filter((copy) => copy != null)
    return { entity: name, labelOf, copies }
  }
  Object.defineProperty(one, 'name', { value: name })
  return Object.assign(one, { in: pointAt, [QUERY_SET]: targetFor([name, name]) })
}

type Described = [entity: string, label: string]

function targetFor(data: Described): QuerySet {
  const [name, label] = data
  const read = (value: unknown, resource: string) => copiesOf(label, pointersIn(value, resource))

  function updater(change: unknown): Updater {
    const isFunction = typeof change === 'function'
    if (!isFunction && label === name)
      throw wrong(`set: for every ${name}, the change`, 'a function', change)
    const update = isFunction ? (change as () => unknown) : () => change
    return (value, resource) => updateCopies(value, resource, label, update)
  }

  return asTarget<QuerySet>({
    name: `entity ${name}`,
    description: { kind: 'entity', data },
    spans: (resource) =>
      definitions.has(resource) ? !!definitions.get(resource)!.holds : undefined,
    picksValue: (resource, value) => !definitions.has(resource) || read(value, resource).length > 0,
    entriesIn: (table) => table.use(Holdings).holdersOf(label),
    copies: {
      label,
      areIn: (entry) => !!entry.table.use(Holdings).labelsIn(entry)?.has(label),
      read,
      updater,
      store: (entry, value, change) => store(entry, value, updater(change)),
    },
  })
}

/** The rest of the value is as old as it was, so the entry keeps its age, and any failure. */
function store(entry: Entry, value: unknown, update: Updater) {
  const { name } = entry.query
  const isPartial = entry.contents.value.isSome()
  const change = storing(entry, value, isPartial ? entry.contents.age : ageNow({ stale: true }))
  const edit = (own: unknown) => update(draw(Some(own), change.included, name).val, name)
  for (const extension of entry.table.extensions.values()) extension.edited?.(entry, edit)
  entry.record({ ...change, isPartial })
}

/** A message from another tab tells no extension, so its target does that itself. */
const changedInAnotherTab = (data: Described) =>
  asTarget<QuerySet>({
    ...targetFor(data),
    entriesIn(table) {
      const holdings = table.use(Holdings)
      const holders = holdings.holdersOf(data[1])
      holdings.noteChange(data[1])
      return holders
    },
  })
