import type { ErrorOf, Group, Patch, ResultLike, Target, TaskContext, ValueOf } from '@upshot/core'
import { checks } from '@upshot/core/internal'
import type { Given, Input } from '@upshot/core/internal'

/**
 * What the task of a durable write is handed.
 *
 * @example
 * const headersFor = ({ id }: DurableContext) => ({ 'Idempotency-Key': id })
 */
export interface DurableContext extends TaskContext {
  /** The same in every try of one write, so that the server can recognize a repeat. */
  readonly id: string
  /** Whose write it is, for a server that should check that against its session. */
  readonly owner: string
}

/**
 * The options of a durable write with input `I`, whose task gives the error `E` or the reply `T`.
 *
 * @example
 * const options: DurableOptions<CommentForm, HttpError> = { again: isTransient }
 */
export interface DurableOptions<I, E, T = unknown> {
  /** Changes to show until the server's value has them. It runs again in each tab, after a reload. */
  optimistic?: ((input: I, id: string) => readonly Patch[]) | undefined
  /** Further targets to refresh once it is answered. */
  invalidates?: ((input: I) => readonly Target[]) | undefined
  /** Whether an error is worth another try. By default none is, but a throw always is. */
  again?: ((error: Given<E>) => boolean) | FirstPass<E>['again'] | undefined
  /**
   * For a write that creates a thing which the server names: finds that id in the reply. Until then
   * the write's own `id` stands for the thing, and later writes may have it in their inputs.
   */
  creates?: ((reply: Given<T>) => string | number) | FirstPassOfReply<T>['creates'] | undefined
  /** Abort a try after this many ms, and try again. By default 30 s. */
  timeout?: number | undefined
}

/**
 * The compiler checks the options once before it has inferred `E` from the task. For that pass
 * `again` is typed as a method, which may take a narrower parameter.
 */
type FirstPass<E> = unknown extends E ? { again(error: E): boolean } : { again: never }

/** The same for `creates`. */
type FirstPassOfReply<T> = unknown extends T
  ? { creates(reply: T): string | number }
  : { creates: never }

/** What `durable` takes: `invalidates` may also be a list, and name groups. */
type WithGroups<I, Options> = Omit<Options, 'invalidates'> & {
  /** Further targets to refresh once it is answered. */
  invalidates?:
    readonly (Target | Group)[] | ((input: I) => readonly (Target | Group)[]) | undefined
}

declare const types: unique symbol

/**
 * Any durable write whose task can take a `K` as its client.
 *
 * @example
 * const names = (writes: AnyDurable[]) => writes.map(({ name }) => name)
 */
export interface AnyDurable<K = never> {
  readonly name: string
  readonly [types]: { input: unknown; error: unknown; takes: (client: K) => void }
}

/**
 * A named kind of write. Call it with an input to get what `outbox.send` takes. `K` is the client
 * that its task takes, if any.
 *
 * @example
 * type AddComment = Durable<'addComment', CommentForm, HttpError>
 */
export interface Durable<Name extends string, I, E, K = never> {
  (input: Input<I>): { readonly name: Name; readonly input: I }
  readonly name: Name
  readonly [types]: {
    input: I
    error: E
    takes: (client: [K] extends [never] ? unknown : K) => void
  }
}

/** A durable write as the outbox sees it. */
export interface Kind {
  readonly name: string
  readonly task: (input: unknown, context: DurableContext, client: unknown) => unknown
  readonly options: DurableOptions<unknown, unknown>
}

/**
 * Defines a write that an outbox can store and send later. Stored writes find it by its name, so
 * keep that, and keep taking the inputs that earlier versions of the app have queued.
 *
 * @example
 * const addComment = durable(
 *   'addComment',
 *   (form: CommentForm, { signal, id }) => api.comment(form, id, signal),
 *   { again: isTransient },
 * )
 */
export function durable<Name extends string, R extends ResultLike, I = void, K = never>(
  name: Name,
  task: (input: I, context: DurableContext, client: K) => R | PromiseLike<R>,
  options?: WithGroups<I, DurableOptions<I, ErrorOf<R>, ValueOf<R>>>,
): Durable<Name, I, ErrorOf<R>, K>
export function durable(name: string, task: unknown, given: object = {}): unknown {
  const { invalidates } = given as { invalidates?: unknown }
  const asFunction = Array.isArray(invalidates) && { invalidates: () => invalidates }
  const options = { ...given, ...asFunction } as Kind['options']
  if (typeof name !== 'string') throw checks.wrong('durable: the name', 'a string', name)
  checks.function('durable: the task', task)
  for (const option of ['optimistic', 'invalidates', 'again', 'creates'] as const) {
    if (options[option] !== undefined) checks.function(`durable: ${option}`, options[option])
  }
  checks.amounts({ timeout: options.timeout })
  const write = (input: unknown) => ({ name, input })
  Object.defineProperty(write, 'name', { value: name })
  return Object.assign(write, { task, options })
}
