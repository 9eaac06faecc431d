<script lang="ts">
  import { resolve } from '$app/paths'
  import { Match } from '@upshot/svelte'

  const { data } = $props()
</script>

<h1 id="price">
  <Match value={data.price.map((price) => price.toFixed(2))}>
    {#snippet Ok({ val })}{val}{/snippet}
    {#snippet Err({ val })}{val._state}{/snippet}
  </Match>
</h1>
<a id="next" href={resolve('/price/cake')}>Cake</a>
