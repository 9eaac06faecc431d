<script>
  const { groups, Row, provide } = $props()

  // svelte-ignore state_referenced_locally
  provide?.()
</script>

{#each groups as ids (ids[0])}
  <div>
    {#each ids as id (id)}
      <Row {id} />
    {/each}
  </div>
{/each}
