<script lang="ts">
  import type { Failure } from '../../shared/errors'
  import Heading from '../ui/Heading.svelte'
  import Problem from '../ui/Problem.svelte'
  import Missing from './Missing.svelte'

  const { error, onRetry }: { error: Failure; onRetry: () => void } = $props()
</script>

{#if error._state === 'NotFound'}
  <Missing what={error.what} />
{:else}
  <Heading text="This page did not load" />
  <Problem {error} {onRetry} />
{/if}
