<!-- @component Goes under the articles, and loads the next page as it comes near. A failure waits for a press. -->
<script lang="ts">
  import type { Edge } from '@upshot/core'
  import { Match } from '@upshot/svelte'
  import type { Failure } from '../../shared/errors'
  import { focusLastTeaser, whenNear } from '../../shared/list-end'
  import Problem from '../ui/Problem.svelte'
  import Spinner from '../ui/Spinner.svelte'

  const { more, loadMore }: { more: Edge<Failure>; loadMore: () => void } = $props()

  let end: HTMLElement
  $effect(() => {
    if (more._state === 'More') return whenNear(end, loadMore)
  })

  function press() {
    focusLastTeaser()
    loadMore()
  }
</script>

<div class="list-end" bind:this={end}>
  <Match value={more}>
    {#snippet More()}<button class="button" onclick={press}>More articles</button>{/snippet}
    {#snippet Pending()}<Spinner />{/snippet}
    {#snippet Failed({ val })}
      <Problem title="No more were loaded" error={val} onRetry={press} />
    {/snippet}
    {#snippet End()}<p class="hint">That is all.</p>{/snippet}
  </Match>
</div>
