<script lang="ts">
  import { actionStore, Match, resourceStore } from '@upshot/svelte'
  import Problem from '../../svelte/ui/Problem.svelte'
  import Spinner from '../../svelte/ui/Spinner.svelte'
  import { api } from '../api'
  import { clapping, claps } from '../claps'

  const total = resourceStore(() => claps())
  const clap = actionStore(api.clap, clapping)
</script>

<button class="button" onclick={() => clap.run()}>Clap</button>
<Match value={$total}>
  {#snippet Pending()}<Spinner />{/snippet}
  {#snippet Failed({ val })}<Problem error={val} />{/snippet}
  {#snippet Done({ val })}
    <p class="figure"><strong>{val.count}</strong> claps so far</p>
  {/snippet}
</Match>
{#if $clap.isFailed()}<Problem error={$clap.val} />{/if}
