<script lang="ts">
  import type { Snippet } from 'svelte'

  interface Props {
    title: string
    moves: Record<string, () => void>
    children: Snippet
  }
  const { title, moves, children }: Props = $props()
</script>

<p class="figure"><strong>{title}</strong> {@render children()}</p>
<div class="row">
  {#each Object.entries(moves) as [label, move] (label)}
    <button class="button" onclick={move}>{label}</button>
  {/each}
</div>
