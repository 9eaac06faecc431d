import { branchOf } from '@upshot/core/internal'
import type { AllKeys, Discriminant, SomeKeys, Subject } from '@upshot/core/internal'
import { createElement, type ReactElement, type ReactNode } from 'react'

type Branch<V> = ReactNode | ((value: V) => ReactNode)

/**
 * The props of `<Match>`: the value, and a branch for each tag or `_otherwise` for the rest.
 *
 * @example
 * const props: MatchProps<boolean> = { value: true, true: 'yes', false: 'no' }
 */
export type MatchProps<V, By = '_state'> = { value: V; by?: By } & NoInfer<
  // The complete set comes last, so that a compile error names the missing tag.
  | ({ [K in SomeKeys<V, By>]?: Branch<Subject<V, By, K>> } & { _otherwise: Branch<V> })
  | { [K in AllKeys<V, By>]: Branch<Subject<V, By, K>> }
>

/**
 * Renders the branch for the value's tag. A branch is a node, or a function of the narrowed variant
 * that may call hooks. A missing or misspelt branch is a compile error.
 *
 * @example
 * <Match value={user} Pending="Loading…" Failed="Sorry" Done={({ val }) => val.name} />
 */
export function Match<V, By extends Discriminant<V> | '_state' = '_state'>(
  props: MatchProps<V, By>,
): ReactElement
export function Match(props: object): ReactElement {
  const { value, by, ...branches } = props as Record<string, unknown>
  const key = branchOf(value, by as string, branches)
  // The key gives each branch its own hooks and local state.
  return createElement(Active, { key, value, branch: branches[key] as Branch<unknown> })
}

function Active({ value, branch }: { value: unknown; branch: Branch<unknown> }) {
  return typeof branch === 'function' ? branch(value) : branch
}
