<svelte:options runes={false} />

<script>
  import { Match } from '@upshot/svelte'

  export let user
</script>

<p id="user">
  <Match value={$user}>
    {#snippet Pending()}Loading{/snippet}
    {#snippet Failed({ val })}{val}!{/snippet}
    {#snippet Done({ val })}{val}{/snippet}
  </Match>
</p>
<button id="reload" on:click={user.reload}>{user.refreshing ? 'Refreshing' : 'Reload'}</button>
