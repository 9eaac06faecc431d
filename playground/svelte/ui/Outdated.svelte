<!-- @component Goes beside a value that `keepOnFailure` has kept, and says why it was not refreshed. -->
<script lang="ts">
  import type { Maybe } from '@upshot/core'
  import type { Failure } from '../../shared/errors'
  import Problem from './Problem.svelte'

  interface Props {
    failure: Maybe<Failure>
    title?: string
    onRetry: () => void
  }
  const { failure, title = 'This list may be out of date', onRetry }: Props = $props()
</script>

{#if failure.isSome()}<Problem {title} error={failure.val} {onRetry} />{/if}
