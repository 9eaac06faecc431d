<script lang="ts">
  import { explain, mayPass, type Failure } from '../../shared/errors'

  interface Props {
    error: Failure
    title?: string
    /** Offered only for an error that may pass. */
    onRetry?: () => void
  }
  const { error, title, onRetry }: Props = $props()
</script>

<div class="problem" role="alert">
  <p>
    <strong>{title} <code>{error._state}</code></strong>
    {explain(error)}
  </p>
  {#if onRetry && mayPass(error)}
    <button class="button" onclick={() => onRetry()}>Try again</button>
  {/if}
</div>
