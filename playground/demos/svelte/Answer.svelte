<script lang="ts">
  import { streamStore } from '@upshot/svelte'
  import Problem from '../../svelte/ui/Problem.svelte'
  import {
    ask,
    asText,
    cutShort,
    whole,
    type Question,
  } from '../answer'

  // An equal input is the same stream, so each Ask gets a number.
  let asked = $state.raw<{ question: Question; turn: number }>()
  const pose = (question: Question) =>
    (asked = { question, turn: (asked?.turn ?? 0) + 1 })

  const answer = streamStore(
    () => asked,
    ({ question }, { signal }) => ask(question, signal),
    asText,
  )
</script>

<div class="row">
  <button class="button primary" onclick={() => pose(whole)}>
    Ask
  </button>
  <button class="button" onclick={() => pose(cutShort)}>
    Ask, and be cut off
  </button>
  <button class="button" onclick={answer.stop}>Stop</button>
</div>
<p role="status">
  <span class="badge" data-state={$answer._state}>
    {$answer._state}, {answer.phase._state}
  </span>
</p>
<!-- All that has come, even after a failure. -->
<p class="answer">{answer.previous.unwrapOr('')}</p>
{#if $answer.isFailed()}
  <Problem
    title={answer.previous.unwrapOr('') && 'This is only a part'}
    error={$answer.val}
  />
{/if}
