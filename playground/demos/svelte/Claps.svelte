<script lang="ts">
  import { actionStore, Match, resourceStore } from '@upshot/svelte'
  import Outdated from '../../svelte/ui/Outdated.svelte'
  import Problem from '../../svelte/ui/Problem.svelte'
  import Spinner from '../../svelte/ui/Spinner.svelte'
  import { clap, claps } from '../claps'

  const total = resourceStore(() => claps())
  const clapping = actionStore(clap)
</script>

<button class="button" onclick={() => clapping.run()}>Clap</button>
<Match value={$total}>
  {#snippet Pending()}<Spinner />{/snippet}
  {#snippet Failed({ val })}<Problem
      error={val}
      onRetry={total.reload}
    />{/snippet}
  {#snippet Done({ val })}
    <p class="figure"><strong>{val.count}</strong> claps so far</p>
  {/snippet}
</Match>
{#if $total.isDone()}
  <Outdated
    title="The count may be out of date"
    failure={total.failure}
    onRetry={total.reload}
  />
{/if}
<!-- Offline, the note above says so, until the network is back. -->
{#if $clapping.isFailed() && $clapping.val._state !== 'Offline'}
  <Problem title="Your clap may not count" error={$clapping.val} />
{/if}
