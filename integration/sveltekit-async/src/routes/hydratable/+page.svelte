<script lang="ts">
  import { offer } from '$lib/resources'
  import { createCache, dehydrate, hydrate, Result } from '@upshot/core'
  import { getCache, resourceStore } from '@upshot/svelte'
  import { hydratable } from 'svelte'

  const cache = getCache()
  const [dehydrated, plain] = await Promise.all([
    hydratable('tea', async () => {
      const loaded = createCache()
      await loaded.load(offer('tea'))
      return dehydrate(loaded)
    }),
    hydratable('cake', async () => (await createCache().load(offer('cake'))).toJSON()),
  ])
  hydrate(cache, dehydrated)

  const tea = resourceStore(() => offer('tea'))
  const cake = Result.revive(plain)
</script>

<p id="tea">{$tea.unwrapOr('Loading')}</p>
<p id="cake">{cake.unwrapOr('Failed')}</p>
<button id="reload" onclick={tea.reload}>Reload</button>
