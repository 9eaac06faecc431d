<script>
  import { getCache } from '@upshot/svelte'
  import { untrack } from 'svelte'

  const { found } = $props()

  untrack(() => found(getCache()))
</script>
