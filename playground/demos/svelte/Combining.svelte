<script lang="ts">
  import { Loading } from '@upshot/core'
  import { asyncResultStore, Match } from '@upshot/svelte'
  import Badge from '../../svelte/ui/Badge.svelte'
  import Problem from '../../svelte/ui/Problem.svelte'
  import Spinner from '../../svelte/ui/Spinner.svelte'
  import { api } from '../api'

  const weather = (city: string) =>
    asyncResultStore(({ signal }) => api.weather(city, signal), {
      name: `weather in ${city}`,
    })

  const oslo = weather('Oslo')
  const lisbon = weather('Lisbon')
  const reload = () => Promise.all([oslo.reload(), lisbon.reload()])

  const gap = $derived(
    Loading.all([$oslo, $lisbon]).map(
      ([a, b]) => b.celsius - a.celsius,
    ),
  )
</script>

<p class="row spread">
  Oslo <Badge state={$oslo} refreshing={oslo.refreshing} />
</p>
<p class="row spread">
  Lisbon <Badge state={$lisbon} refreshing={lisbon.refreshing} />
</p>
<Match value={gap}>
  {#snippet Pending()}<Spinner />{/snippet}
  {#snippet Failed({ val })}<Problem error={val} />{/snippet}
  {#snippet Done({ val })}
    <p class="figure">
      <strong>{val}°C warmer</strong> in Lisbon than in Oslo
    </p>
  {/snippet}
</Match>
<button class="button" onclick={reload}>Load both again</button>
