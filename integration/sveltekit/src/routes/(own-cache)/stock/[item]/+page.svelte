<script lang="ts">
  import { resolve } from '$app/paths'
  import { stock } from '$lib/resources'
  import { resourceStore } from '@upshot/svelte'

  const { params } = $props()
  const asStore = resourceStore(() => stock(params.item))
  const asProperty = resourceStore(() => stock(params.item))
</script>

<h1 id="stock">{$asStore.unwrapOr('Loading')}, {asProperty.current.unwrapOr('Loading')}</h1>
<button id="reload" onclick={asStore.reload}>Reload</button>
<a id="cake-stock" href={resolve('/stock/cake')} data-sveltekit-preload-data>Cake</a>
