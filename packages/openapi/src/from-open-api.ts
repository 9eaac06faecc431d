import { action, resource, type TaskContext } from '@upshot/core'
import { checks, defineSets } from '@upshot/core/internal'
import type { Client } from 'openapi-fetch'
import { send, type AnyClient, type Input } from './send.js'
import type { OpenApi } from './types.js'

/**
 * The options of `fromOpenApi`.
 *
 * @example
 * const options: FromOpenApiOptions = { name: 'billing' }
 */
export interface FromOpenApiOptions {
  /** Keeps apart two APIs that have equal paths. It starts each name, as in `openapi:/pets get`. */
  name?: string | undefined
}

type Define = (name: string, task: never, options: object) => object

/**
 * Gives a resource or an action for each operation of an openapi-fetch client. A failure is an
 * `HttpError`, whose status narrows its body.
 *
 * @example
 * const api = fromOpenApi(createClient<paths>({ baseUrl: '/api' }))
 * const cache = createCache()
 * await cache.load(api.resource('/pets/{id}')({ path: { id: '1' } }))
 * await cache.invalidate(api.under('/pets'))
 */
export function fromOpenApi<Paths extends {}>(
  client: Client<Paths>,
  options?: FromOpenApiOptions,
): OpenApi<Paths>
export function fromOpenApi(
  client: unknown,
  { name = 'openapi' }: FromOpenApiOptions = {},
): unknown {
  if (!(client as Partial<AnyClient> | undefined)?.request) {
    throw checks.wrong('fromOpenApi: the client', 'made by createClient', client)
  }
  const groupOf = defineSets('openapi', queriesUnder)

  /** Gives what `define` makes of an operation, which is the same object each time. */
  function binder(define: Define) {
    const made = new Map<string, object>()

    return (method: string, path?: string) => {
      if (!path) [method, path] = ['get', method]
      const fullName = `${name}:${path} ${method}`
      const task = (input: Input, { signal }: TaskContext, given = client) =>
        send(given as AnyClient, method, path, input, signal)

      // Definitions with one name and one task share their entries.
      const withOptions = (options: object): object =>
        Object.assign(define(fullName, task as never, options), {
          task,
          with(more: object) {
            if ('catch' in more) throw new TypeError('with takes no catch.')
            return withOptions({ ...options, ...more })
          },
        })

      if (!made.has(fullName)) made.set(fullName, withOptions({}))
      return made.get(fullName)
    }
  }

  return {
    resource: binder(resource),
    action: binder(action),
    under: (path: string) => groupOf(`${name}:${path.replace(/\/$/, '')}`),
  }
}

/** A segment ends at a slash, or at the space before the method. */
const queriesUnder = (name: string) => ({
  name,
  spans: (other: string) => other.startsWith(`${name}/`) || other.startsWith(`${name} `),
})
