<script lang="ts">
  import type { Loading } from '@upshot/core'

  const { state, refreshing }: { state: Loading<unknown, unknown>; refreshing: boolean } = $props()
</script>

<span class="badge" data-state={state._state}>
  {state._state}{#if refreshing}, refreshing{/if}
</span>
