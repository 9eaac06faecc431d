<!-- A comment that only this browser has. -->
<script lang="ts">
  import { wasNot } from '../../shared/errors'
  import { initial } from '../../shared/format'
  import { outbox } from '../../shared/owner'
  import type { QueuedComment } from '../../shared/post-comment'
  import Problem from '../ui/Problem.svelte'

  const { write }: { write: QueuedComment } = $props()
</script>

<li class="comment">
  <span class="avatar" aria-hidden="true">{initial(write.input.name)}</span>
  <div class="row">
    <strong dir="auto">{write.input.name}</strong>
    <span class="badge" data-state={write._state === 'Refused' ? 'Failed' : 'Pending'}>
      {write._state}
    </span>
  </div>
  <p dir="auto">{write.input.content}</p>
  {#if write._state === 'Refused'}
    <div class="refusal">
      <Problem title="This comment {wasNot(write.error)} posted" error={write.error} />
      <div class="row">
        <button class="button" onclick={() => outbox.retry(write.id)}>Post again</button>
        <button class="link" onclick={() => outbox.discard(write.id)}>Discard</button>
      </div>
    </div>
  {/if}
</li>
