<!-- A layout may also make a cache itself, and hydrate it from the data of each page. -->
<script lang="ts">
  import { page } from '$app/state'
  import { createCache, hydrate } from '@upshot/core'
  import { setCache } from '@upshot/svelte'

  const { children } = $props()

  const cache = setCache(createCache())
  const takePageData = () => page.data.dehydrated && hydrate(cache, page.data.dehydrated)
  takePageData()
  $effect.pre(takePageData)
</script>

{@render children()}
