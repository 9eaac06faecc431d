<script lang="ts">
  import Cities from './Cities.svelte'
  import Naive from './Naive.svelte'
  import Weather from './Weather.svelte'

  let city = $state('Nairobi')

  function race() {
    city = 'Lisbon'
    setTimeout(() => (city = 'Oslo'), 400)
  }
</script>

<Cities cities={['Oslo', 'Nairobi', 'Lisbon']} bind:value={city} />
<button class="button primary" onclick={race}>Lisbon, then Oslo</button>
<figure>
  <figcaption>A naive effect</figcaption>
  <Naive {city} />
</figure>
<figure>
  <figcaption>Upshot</figcaption>
  <Weather {city} />
</figure>
