<script>
  import { resourcesStore, setCache } from '@upshot/svelte'
  import { untrack } from 'svelte'
  import { label } from '../../conformance/support/label.js'

  const { cache, queries } = $props()

  untrack(() => setCache(cache))
  const users = resourcesStore(() => queries)
</script>

<p>{label($users)}</p>
