<!-- A page with no `load`: the browser asks for its data. -->
<script lang="ts">
  import { resolve } from '$app/paths'
  import { stock } from '$lib/resources'
  import { fetchJson } from '@upshot/core/http'
  import { asyncResultStore, resourceStore } from '@upshot/svelte'

  const { params } = $props()
  const shared = resourceStore(() => stock(params.item))
  const own = asyncResultStore(
    () => params.item,
    (item, { signal }) => fetchJson(`/api/stock/own-${item}`, { signal }),
  )
  let clicks = $state(0)

  /** Lets the test know what Svelte has evaluated, shown or not. */
  async function noted(text: string) {
    globalThis.document?.body.setAttribute('data-evaluated', text)
    return text
  }
</script>

<h1 id="shelf">
  {await noted(
    `${params.item}: ${shared.current.unwrapOr('Loading')}, ${$own.unwrapOr('Loading')}`,
  )}
</h1>
<button id="clicks" title="{clicks} {shared.current} {own.current}" onclick={() => clicks++}>
  {clicks}
</button>
<a id="next" href={resolve('/shelf/cake')} data-sveltekit-preload-data>Cake</a>
