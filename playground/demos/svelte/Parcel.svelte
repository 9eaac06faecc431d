<script lang="ts">
  import type { Unexpected } from '@upshot/core'
  import { actionStore, Match, resourceStore } from '@upshot/svelte'
  import type { TrpcError } from '@upshot/trpc'
  import Spinner from '../../svelte/ui/Spinner.svelte'
  import { explain, nudge, track } from '../parcels'

  const codes = ['AB-123', 'CD-007', 'ZZ-999', 'parcel']

  let code = $state('AB-123')
  const parcel = resourceStore(() => track(code))
  const nudging = actionStore(nudge)
</script>

{#snippet problem(error: TrpcError | Unexpected)}
  <div class="problem" role="alert">
    <p>
      <strong><code>{error._state}</code></strong>
      {explain(error)}
    </p>
  </div>
{/snippet}

<div class="segments" role="group" aria-label="Code">
  {#each codes as each (each)}
    <button
      aria-pressed={each === code}
      onclick={() => ((code = each), nudging.reset())}
    >
      {each}
    </button>
  {/each}
</div>
<Match value={$parcel}>
  {#snippet Pending()}<Spinner />{/snippet}
  {#snippet Failed({ val })}
    {@render problem(val)}
    <button
      class="button"
      onclick={() => (nudging.reset(), parcel.reload())}
    >
      Ask again
    </button>
  {/snippet}
  {#snippet Done({ val })}
    <p class="figure">
      <strong>In {val.place}</strong> Nudges so far: {val.nudges}
    </p>
    <button
      class="button"
      aria-busy={$nudging.isPending()}
      onclick={() => nudging.run(code)}
    >
      Nudge the courier
    </button>
    {#if $nudging.isFailed()}{@render problem($nudging.val)}{/if}
  {/snippet}
</Match>
