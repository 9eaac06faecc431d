import type { TRPCClient } from '@trpc/client'
import type { AnyTRPCRouter } from '@trpc/server'
import { action, resource } from '@upshot/core'
import { checks, defineSets } from '@upshot/core/internal'
import { PROCEDURE, taskOf, type Procedure } from './procedure.js'
import type { TrpcApi } from './types.js'

/**
 * The options of `fromTrpc`.
 *
 * @example
 * const options: FromTrpcOptions = { name: 'billing' }
 */
export interface FromTrpcOptions {
  /** Keeps apart two APIs that have equal paths. It starts each name, as in `trpc:post.byId`. */
  name?: string | undefined
}

/** The key under which core looks for the queries that a target stands for. */
const QUERY_SET = /* @__PURE__ */ Symbol.for('upshot.QuerySet')

/** Not a plain object, so that Svelte's `$state` does not wrap it in a proxy of its own. */
class Route {}

/**
 * Gives each query of a tRPC client a `resource`, and each mutation an `action`. A router or a
 * procedure is a group of all the queries under it.
 *
 * @example
 * const api = fromTrpc(createTRPCClient<AppRouter>({ links: [httpBatchLink({ url: '/trpc' })] }))
 * const cache = createCache()
 * await cache.load(api.post.byId.resource({ id: '1' }))
 * await cache.invalidate(api.post)
 */
export function fromTrpc<Router extends AnyTRPCRouter>(
  client: TRPCClient<Router>,
  options?: FromTrpcOptions,
): TrpcApi<Router>
export function fromTrpc(client: unknown, { name = 'trpc' }: FromTrpcOptions = {}): unknown {
  if (Object(client) !== client) throw checks.wrong('fromTrpc: the client', 'a tRPC client', client)
  const groupOf = defineSets('trpc', queriesUnder)

  /**
   * The router exists only as a type, so any word may be the next step of a path. That is why
   * `x.resource` is both the resource of `x` and the way to a procedure that is named `resource`.
   */
  function route(path: string[], target: object): object {
    const procedure = { name: `${name}:${path.join('.')}`, path, client, variants: new Map() }
    const isResource = path.length > 1 && path.at(-1) === 'resource'
    const children = new Map<string, object>()

    function childAt(key: string) {
      if (key === 'resource') return resourceOf(procedure)
      if (key === 'action') return actionOf(procedure)
      // Methods such as `where` and `run`.
      const member: unknown = Reflect.get(target, key)
      return typeof member === 'function' ? member : new Route()
    }

    function querySet() {
      if (!isResource) return groupOf(procedure.name)
      // With a definition, `set` and `patch` know that all the values are of one type.
      return Object.assign(groupOf(procedure.name), {
        name: Reflect.get(target, 'name'),
        definition: Reflect.get(target, QUERY_SET).definition,
      })
    }

    return new Proxy(target, {
      get(_, key) {
        if (key === PROCEDURE) return procedure
        if (key === QUERY_SET) return querySet()
        if (typeof key === 'symbol' || (isResource && key === 'name'))
          return Reflect.get(target, key)
        if (!children.has(key)) children.set(key, route([...path, key], childAt(key)))
        return children.get(key)
      },
    })
  }

  return route([], new Route())
}

/** The queries under a path, by whole segments: `trpc:post` does not take in `trpc:posts.list`. */
function queriesUnder(name: string) {
  const start = name.endsWith(':') ? name : `${name}.`
  const asResource = name.replace(/\.resource$/, '')
  return { name, spans: (other: string) => other === asResource || `${other}.`.startsWith(start) }
}

function resourceOf(procedure: Procedure) {
  // Definitions with one name and one task share their entries.
  const task = taskOf(procedure, 'query')
  return configurable((options) => resource(procedure.name, task, options))
}

function actionOf(procedure: Procedure) {
  const task = taskOf(procedure, 'mutate')
  return configurable((options) => Object.assign(action(procedure.name, task, options), { task }))
}

/** What `define` makes, and a `with` method that makes it again with more options. */
const configurable = (define: (options: object) => object, options = {}): object =>
  Object.assign(define(options), {
    with(more: object) {
      if ('catch' in more) throw new TypeError('with takes no catch: errors are typed already.')
      return configurable(define, { ...options, ...more })
    },
  })
