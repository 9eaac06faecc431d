<script lang="ts">
  import type { Snippet } from 'svelte'
  import { isFirstClick, type Submission } from '../../shared/forms'
  import Problem from './Problem.svelte'
  import Spinner from './Spinner.svelte'

  interface Props {
    submission: Submission
    /** What each button does, by its label. Enter presses the first. */
    buttons: Record<string, () => void>
    /** Shown in place of the usual message about a failed submit. */
    problem?: Snippet
    children: Snippet
  }
  const { submission, buttons, problem, children }: Props = $props()
</script>

<form class="stack" onsubmit={(event) => event.preventDefault()}>
  {@render children()}
  {#if problem}
    {@render problem()}
  {:else if submission.isFailed() && submission.val._state !== 'Invalid'}
    <Problem error={submission.val} />
  {/if}
  <div class="row">
    {#each Object.entries(buttons) as [label, submit] (label)}
      <button class="button" onclick={(event) => isFirstClick(event) && submit()}>{label}</button>
    {/each}
    {#if submission.isPending()}<Spinner label="Sending…" />{/if}
  </div>
</form>
