<script lang="ts">
  import { page } from '$app/state'
  import { loadingStore, setCache } from '@upshot/svelte'

  const { children } = $props()
  setCache(page.data.cache)

  const place = loadingStore(() => (typeof window === 'undefined' ? 'server' : 'browser'))
</script>

{@render children()}
<p id="place">{$place.unwrapOr('nowhere yet')}</p>
