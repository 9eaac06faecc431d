<script lang="ts">
  import { Match, resourceStore } from '@upshot/svelte'
  import Problem from '../../svelte/ui/Problem.svelte'
  import Spinner from '../../svelte/ui/Spinner.svelte'
  import { report } from '../report'

  let ticket = $state<string>()
  const ask = () => (ticket = crypto.randomUUID())

  // With no ticket there is no query, and the state is Idle.
  const answer = resourceStore(() => (ticket ? report(ticket) : null))
</script>

<button class="button primary" onclick={ask}>Ask for a report</button>
<Match value={$answer}>
  {#snippet Idle()}
    <p class="figure">Nothing was asked for yet.</p>
  {/snippet}
  {#snippet Pending()}<Spinner />{/snippet}
  {#snippet Failed({ val })}
    <Problem error={val} onRetry={answer.reload} />
  {/snippet}
  {#snippet Done({ val })}
    <p class="figure">
      <strong>{val.tries} tries</strong> The report is here.
    </p>
  {/snippet}
</Match>
