<script lang="ts">
  import { asyncResultStore, Match } from '@upshot/svelte'
  import Problem from '../../svelte/ui/Problem.svelte'
  import Spinner from '../../svelte/ui/Spinner.svelte'
  import { api } from '../api'
  import Forecast from './Forecast.svelte'

  const { city }: { city: string } = $props()
  const weather = asyncResultStore(
    () => city,
    (city, { signal }) => api.weather(city, signal),
    { name: 'weather' },
  )
</script>

<Match value={$weather}>
  {#snippet Pending()}<Spinner />{/snippet}
  {#snippet Failed({ val })}
    <Problem error={val} onRetry={weather.reload} />
  {/snippet}
  {#snippet Done({ val })}<Forecast {...val} />{/snippet}
</Match>
