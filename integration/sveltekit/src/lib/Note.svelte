<script lang="ts">
  import { Match, resourceStore } from '@upshot/svelte'
  import { note } from './resources'

  const { id, of }: { id: string; of: string } = $props()
  const title = resourceStore(() => note(of))
</script>

<p {id}>
  <Match value={$title}>
    {#snippet Pending()}Loading{/snippet}
    {#snippet Failed({ val })}{val._state === 'Status' ? val.status : val._state}{/snippet}
    {#snippet Done({ val })}{val}{/snippet}
  </Match>
</p>
