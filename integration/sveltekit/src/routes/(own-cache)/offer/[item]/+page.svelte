<script lang="ts">
  import { resolve } from '$app/paths'
  import { customer, offer } from '$lib/resources'
  import { resourceStore } from '@upshot/svelte'

  const { params } = $props()
  const text = resourceStore(() => offer(params.item))
  const name = resourceStore(() => customer())
</script>

<h1 id="offer">{$text.unwrapOr('Loading')}</h1>
<p id="customer">{name.current.unwrapOr('Loading')}</p>
<button id="reload" onclick={text.reload}>Reload</button>
<a id="next" href={resolve('/offer/cake')}>Cake</a>
<a id="cake-stock" href={resolve('/stock/cake')} data-sveltekit-preload-data>Stock of cake</a>
