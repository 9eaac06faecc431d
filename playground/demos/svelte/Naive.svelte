<script lang="ts">
  import Spinner from '../../svelte/ui/Spinner.svelte'
  import { api, type Reading } from '../api'
  import Forecast from './Forecast.svelte'

  const { city }: { city: string } = $props()
  let reading = $state<Reading>()

  // Do not copy this one. Whichever reply comes last wins, the old
  // city stays up while the new one loads, and a failure never shows.
  $effect(() => {
    api.weather(city).then((result) => {
      if (result.isOk()) reading = result.val
    })
  })
</script>

{#if reading}<Forecast {...reading} />{:else}<Spinner />{/if}
