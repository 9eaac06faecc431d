<!-- @component Catches what its children throw. It also starts over when `resetOn` changes. -->
<script lang="ts">
  import { getCache } from '@upshot/svelte'
  import type { Snippet } from 'svelte'
  import { startAfresh } from '../../shared/recovery'

  const { resetOn, children }: { resetOn?: unknown; children: Snippet } = $props()

  const cache = getCache()
  let reset: (() => void) | undefined

  function startOver() {
    reset?.()
    reset = undefined
  }

  $effect(() => {
    void resetOn
    startOver()
  })
</script>

<svelte:boundary onerror={(error, again) => (console.error(error), (reset = again))}>
  {@render children()}
  {#snippet failed(error)}
    <div class="problem" role="alert">
      <p>
        <strong>This part of the page broke</strong>
        {error instanceof Error ? error.message : error}
      </p>
      <button class="button" onclick={() => (startAfresh(cache), startOver())}>Try again</button>
    </div>
  {/snippet}
</svelte:boundary>
