<script>
  import { setCache } from '@upshot/svelte'
  import { untrack } from 'svelte'
  import Branches from './Branches.svelte'
  import FindCache from './FindCache.svelte'
  import Probe from './Probe.svelte'

  const { cache, probes, read, onerror } = $props()
  const kinds = { match: Branches, cache: FindCache }

  untrack(() => cache && setCache(cache))
</script>

<svelte:boundary {onerror}>
  {#each probes as probe (probe.id)}
    {@const Kind = kinds[probe.kind] ?? Probe}
    <p data-probe={probe.id}><Kind {...probe} {read} /></p>
  {/each}
  {#snippet failed()}crashed{/snippet}
</svelte:boundary>
