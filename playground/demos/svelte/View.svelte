<!-- @component Reads one query, and shows it as lines of text. -->
<script lang="ts" generics="T">
  import type { Query } from '@upshot/core'
  import { Match, resourceStore } from '@upshot/svelte'
  import type { Failure } from '../../shared/errors'
  import Outdated from '../../svelte/ui/Outdated.svelte'
  import Problem from '../../svelte/ui/Problem.svelte'
  import Spinner from '../../svelte/ui/Spinner.svelte'

  interface Props {
    caption: string
    query: Query<Failure, T>
    lines: (value: T) => string[]
  }
  const { caption, query, lines }: Props = $props()

  const found = resourceStore(() => query, {
    keepOnFailure: true,
    refreshOnReconnect: true,
  })
</script>

<figure class="view">
  <figcaption>{caption}</figcaption>
  <Match value={$found}>
    {#snippet Pending()}<Spinner />{/snippet}
    {#snippet Failed({ val })}<Problem
        error={val}
        onRetry={found.reload}
      />{/snippet}
    {#snippet Done({ val })}
      {#each lines(val) as line (line)}<p dir="auto">{line}</p>{/each}
      <Outdated
        title="This may be out of date"
        failure={found.failure}
        onRetry={found.reload}
      />
    {/snippet}
  </Match>
</figure>
