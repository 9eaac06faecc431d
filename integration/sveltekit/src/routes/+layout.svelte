<script lang="ts">
  import { page } from '$app/state'
  import { createCache, hydrate } from '@upshot/core'
  import { loadingStore, setCache } from '@upshot/svelte'

  const { children } = $props()

  // One cache per request on the server, and one per tab in the browser.
  const cache = setCache(createCache())
  const takePageData = () => page.data.dehydrated && hydrate(cache, page.data.dehydrated)
  takePageData()
  $effect.pre(takePageData)

  const place = loadingStore(() => (typeof window === 'undefined' ? 'server' : 'browser'))
</script>

{@render children()}
<p id="place">{$place.unwrapOr('nowhere yet')}</p>
