<!--
@component
Renders the snippet for the value's tag, and hands it the narrowed variant. A missing or misspelt
snippet is a compile error.

```svelte
<Match value={$user}>
  {#snippet Done({ val })}{val.name}{/snippet}
  {#snippet _otherwise()}…{/snippet}
</Match>
```
-->
<script lang="ts" generics="V, By extends Discriminant<V> | '_state' = '_state'">
  import { branchOf, type Discriminant } from '@upshot/core/internal'
  import { untrack, type Snippet } from 'svelte'
  import type { MatchProps } from './match-props.js'

  const { value, by, ...rest }: MatchProps<V, By> = $props()

  // A copy, since Svelte's own object claims inherited keys such as "constructor" as its own.
  const branches = $derived({ ...rest } as unknown as Record<string, Snippet<[V]> | undefined>)
  const key = $derived(`${branchOf(value, by, branches)}`)

  /** A branch on its way out (in a transition, or a late callback) keeps the last variant it had. */
  function holder(own: string) {
    let held = untrack(() => value)
    return () => (key === own ? (held = value) : held)
  }
</script>

<!-- Not `{@const}`, which new Svelte warns of, and whose replacement old Svelte lacks. -->
{#snippet branch(own: string, subject: () => V)}
  {@render branches[own]?.(subject())}
{/snippet}

<!-- An `if` per branch: of all blocks, only that one recovers when the server rendered another. -->
{#each Object.keys(branches) as own (own)}
  {#if own === key}
    {@render branch(own, holder(own))}
  {/if}
{/each}
