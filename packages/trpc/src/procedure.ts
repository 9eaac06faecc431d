import { Err, Ok, type TaskContext } from '@upshot/core'
import { toTrpcError } from './error.js'

/** What a place in the router, such as `api.post.byId`, stands for. */
export interface Procedure {
  /** The name of its resource or action, such as `trpc:post.byId`. */
  readonly name: string
  readonly path: readonly string[]
  /** The client that `fromTrpc` was given. */
  readonly client: unknown
  /** The paged and live resources that were made of it, by the text of their arguments. */
  readonly variants: Map<string, unknown>
}

export const PROCEDURE = /* @__PURE__ */ Symbol()

/** A procedure of tRPC's client. It has only one of these methods. */
interface Remote {
  query(input: unknown, options: object): Promise<unknown>
  mutate(input: unknown, options: object): Promise<unknown>
  subscribe(input: unknown, observer: object): { unsubscribe(): void }
}

/** Finds the procedure in the client that `using` gave, or else in the usual one. */
export const remoteOf = ({ path, client }: Procedure, given: unknown = client) =>
  path.reduce((node, key) => (node as Record<string, unknown>)[key], given) as Remote

/** A task that calls a procedure, and gives its failure as a value. */
export function taskOf(procedure: Procedure, method: 'query' | 'mutate') {
  return (input: unknown, { signal }: TaskContext, client?: unknown) => {
    const reply = remoteOf(procedure, client)[method](input, { signal })
    return reply.then(Ok, (thrown) => Err(toTrpcError(thrown, signal)))
  }
}

/**
 * The paged or live resource of a procedure. Arguments that read the same give the same resource, so
 * a component may make the call while it renders.
 */
export function variantOf(
  who: string,
  route: unknown,
  args: unknown[],
  define: (procedure: Procedure) => unknown,
): unknown {
  const procedure = (route as { [PROCEDURE]?: Procedure } | undefined)?.[PROCEDURE]
  if (!procedure)
    throw new TypeError(`${who} takes a procedure of fromTrpc, such as api.post.list.`)
  const text = JSON.stringify(args, (_, value) =>
    typeof value === 'function' || typeof value === 'bigint' ? `${value}` : value,
  )
  if (!procedure.variants.has(text)) procedure.variants.set(text, define(procedure))
  return procedure.variants.get(text)
}
