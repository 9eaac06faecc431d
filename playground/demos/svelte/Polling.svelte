<script lang="ts">
  import { asyncResultStore, Match } from '@upshot/svelte'
  import Problem from '../../svelte/ui/Problem.svelte'
  import Spinner from '../../svelte/ui/Spinner.svelte'
  import { api } from '../api'

  let live = $state(true)
  const vitals = asyncResultStore(({ signal }) => api.vitals(signal), {
    name: 'vitals',
    // A getter, so that the option follows `live`.
    get refreshEvery() {
      return live ? 1000 : Infinity
    },
  })
</script>

<button class="button" onclick={() => (live = !live)}>
  {live ? 'Pause' : 'Resume'}
</button>
<Match value={$vitals}>
  {#snippet Pending()}<Spinner />{/snippet}
  {#snippet Failed({ val })}<Problem error={val} />{/snippet}
  {#snippet Done({ val })}
    <p class="figure">
      <strong>Up for {val.uptime} s</strong>
      The server’s heap is {(val.heap / 1e6).toFixed(1)} MB.
    </p>
  {/snippet}
</Match>
