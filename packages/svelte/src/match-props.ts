import type { AllKeys, SomeKeys, Subject } from '@upshot/core/internal'
import type { Snippet } from 'svelte'

/**
 * The props of `<Match>`: the value, and a snippet for each tag or `_otherwise` for the rest.
 *
 * @example
 * type Props = MatchProps<'on' | 'off'>
 */
export type MatchProps<V, By = '_state'> = { value: V; by?: By } & NoInfer<
  // The complete set comes last, so that a compile error names the missing tag.
  | ({ [K in SomeKeys<V, By>]?: Snippet<[Subject<V, By, K>]> } & { _otherwise: Snippet<[V]> })
  | { [K in AllKeys<V, By>]: Snippet<[Subject<V, By, K>]> }
>
