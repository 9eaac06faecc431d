<!-- Renders nothing. It is here for its block: see `blockEffect`. -->
<script lang="ts">
  import type { Snippet } from 'svelte'

  const { run }: { run: () => void } = $props()

  function nothing(): Snippet | undefined {
    run()
    return undefined
  }
</script>

{@render nothing()?.()}
