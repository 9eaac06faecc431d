<script lang="ts">
  import { getSold, order, sellAndRefresh } from '$lib/till.remote'
  import { resource } from '@upshot/core'
  import { getCache, resourceStore } from '@upshot/svelte'
  import { untrack } from 'svelte'

  const soldItems = resource('sold', async () => {
    const answer = getSold()
    await answer.refresh()
    return answer
  })

  const cache = getCache()
  const remote = getSold()
  $effect(() => {
    const result = remote.current
    if (result?.isOk()) untrack(() => cache.set(soldItems(), result.val))
  })

  const sold = resourceStore(() => soldItems())
</script>

<p id="sold">{$sold}</p>
<button id="command" onclick={() => sellAndRefresh()}>Sell</button>
<form {...order}><button id="form">Order</button></form>
