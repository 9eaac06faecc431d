<script lang="ts">
  import { Match, asyncResultStore, resourceStore } from '@upshot/svelte'
  import { counter, nameOf } from './api.js'

  let id = $state('ada')
  const name = asyncResultStore(
    () => id,
    (id, { signal }) => nameOf(id, signal),
  )
  const count = resourceStore(() => counter())
</script>

<input id="svelte-id" bind:value={id} />
<p id="svelte-name">
  <Match value={$name}>
    {#snippet Pending()}Loading{/snippet}
    {#snippet Failed({ val })}Failed: {val}{/snippet}
    {#snippet Done({ val })}{val.toUpperCase()}{/snippet}
  </Match>
</p>
<button id="svelte-count" onclick={count.reload}>{count.current.unwrapOr(0)}</button>
