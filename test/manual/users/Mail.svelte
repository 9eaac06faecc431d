<script>
  import { resourceStore } from '@upshot/svelte'

  const { mail } = $props()
  const text = resourceStore(() => mail())
</script>

{$text.unwrapOr('…')}
