<script lang="ts">
  import { getSold, sell } from '$lib/till.remote'
  import { resource } from '@upshot/core'
  import { actionStore, resourceStore } from '@upshot/svelte'

  const soldItems = resource('sold', async () => {
    const answer = getSold()
    await answer.refresh()
    return answer
  })

  const sold = resourceStore(() => soldItems())
  const sale = actionStore(() => sell(), { invalidates: () => [soldItems] })
</script>

<!-- This keeps the remote query's own answer, which only `refresh` replaces. -->
<p id="direct">{(await getSold()).isOk()}</p>
<p id="sold">{$sold}</p>
<button id="sell" onclick={() => sale.run()}>{$sale}</button>
