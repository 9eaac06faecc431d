<script>
  import { Match } from '@upshot/svelte'

  const { name } = $props()
</script>

{#snippet waiting()}Please wait{/snippet}

<Match value={name} Idle={waiting} Pending={waiting}>
  {#snippet Failed()}Sorry{/snippet}
  {#snippet Done({ val })}{val}{/snippet}
</Match>
