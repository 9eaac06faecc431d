declare const input: unique symbol

/**
 * Lets the compiler infer the input of a query. The parameter is unused on purpose: two queries with
 * the same error and value have the same type, whatever their inputs.
 */
export interface HasInput<I> {
  readonly [input]?: InputTag<I>
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- see `HasInput`
interface InputTag<_I> {
  readonly isTag: true
}

export type InputOf<Q> = Q extends HasInput<infer I> ? I : never
