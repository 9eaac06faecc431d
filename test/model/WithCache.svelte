<script>
  import { setCache } from '@upshot/svelte'
  import { untrack } from 'svelte'

  const { cache, make } = $props()

  untrack(() => {
    setCache(cache)
    make()
  })
</script>
