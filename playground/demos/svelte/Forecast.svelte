<script lang="ts">
  import type { Reading } from '../api'

  const { city, celsius, sky }: Reading = $props()
</script>

<p class="figure"><strong>{celsius}°C</strong> {sky} in {city}</p>
