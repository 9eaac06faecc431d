<script>
  import { actionStore, asyncResultStore, Match, resourceStore, setCache } from '@upshot/svelte'
  import { untrack } from 'svelte'

  const props = $props()
  const { cache, user, task, options, initial } = untrack(() => ({ ...props }))

  if (cache) setCache(cache)

  const shared = resourceStore(() => user(1), options)
  const own = asyncResultStore(() => 'own', task, { ...options, initial })
  const write = actionStore(task)
</script>

{#snippet state(id, value)}
  <span {id}>
    <Match {value}>
      {#snippet Idle()}idle{/snippet}
      {#snippet Pending()}<i>loading</i>{/snippet}
      {#snippet Failed({ val })}<s>sorry: {val}</s>{/snippet}
      {#snippet Done({ val })}<b>hello {val}</b>{/snippet}
    </Match>
  </span>
{/snippet}

<button onclick={shared.reload}>{@render state('shared', $shared)}</button>
{@render state('own', own.current)}
{@render state('write', $write)}
