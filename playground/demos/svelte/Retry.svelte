<script lang="ts">
  import { asyncResultStore, Match } from '@upshot/svelte'
  import { mayPass } from '../../shared/errors'
  import Problem from '../../svelte/ui/Problem.svelte'
  import Spinner from '../../svelte/ui/Spinner.svelte'
  import { api } from '../api'

  let ticket = $state<string>()
  const ask = () => (ticket = crypto.randomUUID())

  // With no ticket there is no input, and the state is Idle.
  const report = asyncResultStore(
    () => ticket,
    (ticket, { signal }) => api.report(ticket, signal),
    { timeout: 2000, retry: { times: 4, when: mayPass } },
  )
</script>

<button class="button primary" onclick={ask}>Ask for a report</button>
<Match value={$report}>
  {#snippet Idle()}
    <p class="figure">Nothing was asked for yet.</p>
  {/snippet}
  {#snippet Pending()}<Spinner />{/snippet}
  {#snippet Failed({ val })}
    <Problem error={val} onRetry={report.reload} />
  {/snippet}
  {#snippet Done({ val })}
    <p class="figure">
      <strong>{val.tries} tries</strong> The report is here.
    </p>
  {/snippet}
</Match>
