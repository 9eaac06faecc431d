<script lang="ts">
  let {
    cities,
    value = $bindable(),
  }: { cities: string[]; value: string } = $props()
</script>

<div class="segments" role="group" aria-label="City">
  {#each cities as city (city)}
    <button
      aria-pressed={city === value}
      onclick={() => (value = city)}
    >
      {city}
    </button>
  {/each}
</div>
