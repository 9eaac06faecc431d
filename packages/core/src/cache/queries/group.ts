// Sets of queries that span resources: groups, `everything`, and the routers of typed clients.
import { wrong } from '../../values/kind.js'
import { definitions } from './definitions.js'
import { asTarget, type QuerySet } from './target.js'

/** The key of a field that exists only for the compiler. */
declare const isGroup: unique symbol

/**
 * Queries of several resources. It goes wherever no value type is needed: `invalidate`,
 * `invalidates`, `remove`, `cancel`, and the `resources` that are stored.
 *
 * @example
 * const afterPayment: Group[] = [group('billing'), group('account')]
 */
export interface Group {
  readonly [isGroup]: true
}

/** What makes a set of each kind from its plain data. A kind is here once this page has used it. */
export const makers = /* @__PURE__ */ new Map<string, (data: never) => QuerySet>()

/**
 * Defines a kind of set that another tab can rebuild, and returns what makes one as a target. Call it
 * no later than the first resource is defined that such a set could include.
 *
 * @param make Its argument must survive `structuredClone`.
 */
export function defineSets<Data, S extends QuerySet>(kind: string, make: (data: Data) => S) {
  const makeTarget = (data: Data) =>
    asTarget(Object.assign(make(data), { description: { kind, data } })) as S & Group
  makers.set(kind, makeTarget)
  return makeTarget
}

/**
 * A target for all the resources that list it in their `groups` option. Groups with equal names are
 * the same group.
 *
 * @example
 * const billing = group('billing')
 * const invoices = resource('invoices', async () => Ok(['March']), { groups: [billing] })
 * await createCache().invalidate(billing)
 */
export function group(name: string): Group {
  if (typeof name !== 'string') throw wrong('group: the name', 'a string', name)
  return defineSets('group', membersOf)(name)
}

const membersOf = (name: string): QuerySet => ({
  name: `group ${name}`,
  spans: (resource) => definitions.get(resource)?.groups.includes(name),
})

/**
 * Every query that asks a server. It leaves out those that tell of this device: `calls()`,
 * `activity()`, `owner()` and an outbox's queue.
 *
 * @example
 * const cache = createCache({ actions: { invalidates: [everything] } })
 */
export const everything = /* @__PURE__ */ asTarget<QuerySet>({
  name: 'everything',
  description: { kind: 'everything' },
  spans: (resource) => !resource.startsWith('@upshot/'),
}) as unknown as Group
