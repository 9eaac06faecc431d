<script lang="ts">
  import { Match, resourceStore } from '@upshot/svelte'
  import Problem from '../../svelte/ui/Problem.svelte'
  import Spinner from '../../svelte/ui/Spinner.svelte'
  import { dice } from '../dice'

  const roll = resourceStore(() => dice())
</script>

<Match value={$roll}>
  {#snippet Pending()}<Spinner />{/snippet}
  {#snippet Failed({ val })}<Problem error={val} />{/snippet}
  {#snippet Done({ val })}
    <p class="figure dice" aria-busy={roll.refreshing}>
      {#each val as eyes, i (i)}<b>{eyes}</b>{/each}
    </p>
  {/snippet}
</Match>
<button class="button" onclick={roll.reload}>Roll from Svelte</button>
