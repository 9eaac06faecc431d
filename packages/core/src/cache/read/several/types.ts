import type { Given } from '../../../engine/options.js'
import type { Idle, Loading } from '../../../values/loading/loading.js'
import type { Result } from '../../../values/result/result.js'
import type { Unexpected } from '../../../values/unexpected.js'
import type { Unnamed } from '../../../values/unnamed.js'
import type { QueryOptions, ReadOptions } from '../options.js'
import type { InputOf } from '../../queries/has-input.js'
import type { Falsy, Query } from '../../queries/query.js'

/**
 * A tuple, array or record `Q` of queries. `Gap` is what may stand in place of a query. The `[]` makes
 * the compiler infer an array literal as a tuple.
 */
export type QueryGroup<Q, Gap = Falsy> =
  | readonly (Query<unknown, unknown> | Gap)[]
  | []
  | (object & { readonly [K in keyof Q]: Query<unknown, unknown> | Gap })

type MemberOf<Q> = Q extends readonly unknown[] ? Q[number] : Q[keyof Q]

type ValueIn<M> = M extends Query<unknown, infer T> ? T : never

type ErrorIn<M> = M extends Query<infer E, unknown> ? E : never

/** What `select` gives, or without one the member's own value. */
type Shown<M, S> = [S] extends [never] ? ValueIn<M> : S

type StateOf<M, S> = [M] extends [Query<unknown, unknown>]
  ? Loading<ErrorIn<M>, Shown<M, S>>
  : Idle | Loading<ErrorIn<M>, Shown<M, S>>

/** A state for each query, in the same shape. `Also` is a further state that each may have. */
export type StatesOf<Q, S, Also = never> = Unnamed<
  Q extends unknown ? { -readonly [K in keyof Q]: Also | StateOf<Q[K], Given<S>> } : never
>

/** A Result for each query, in the same shape. `F` is a further error that each may have. */
export type ResultsOf<Q, S, F = never> = Unnamed<
  Q extends unknown
    ? { -readonly [K in keyof Q]: Result<ErrorIn<Q[K]> | F, Shown<Q[K], Given<S>>> }
    : never
>

/** What `reload` resolves to. */
export type ReloadsOf<Q, S> = Unnamed<ResultsOf<Q, S, Unexpected>>

/** Any value that one of the queries may have. */
type AnyValueOf<Q> = ValueIn<MemberOf<Q>>

/** The options parameter of a reader of the queries `Q`. */
export type OptionsOfQueries<Q, S, Passive = false> = Omit<
  ReadOptions<ErrorIn<MemberOf<Q>>, AnyValueOf<Q>, S, InputOf<MemberOf<Q>>, Passive>,
  'initial'
>

/**
 * The options of a reader of several queries, whose values are `T`s. They hold for each query.
 *
 * @example
 * const options: QueriesOptions<Article, string> = { select: (article) => article.title }
 */
export type QueriesOptions<T, S = T> = Omit<QueryOptions<T, S>, 'initial'>

/**
 * What comes with the states of several queries. `R` is their Results, in the same shape.
 *
 * @example
 * const label = ({ refreshing }: QueriesControls<unknown>) => (refreshing ? 'Updating…' : 'Reload')
 */
export interface QueriesControls<R> {
  /** Runs each query again, and resolves to the Results that they end on. Stable; never rejects. */
  readonly reload: () => Promise<R>
  /** Whether a newer answer than the one shown is on its way for any of them. */
  readonly refreshing: boolean
}
