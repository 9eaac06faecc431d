<script lang="ts">
  import Cities from './Cities.svelte'
  import Weather from './Weather.svelte'

  let city = $state('Oslo')
</script>

<Cities cities={['Oslo', 'Nairobi', 'Atlantis']} bind:value={city} />
<Weather {city} />
