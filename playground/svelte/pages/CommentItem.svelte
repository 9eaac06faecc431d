<script lang="ts">
  import { Match } from '@upshot/svelte'
  import type { ShownComment } from '../../shared/domain'
  import { wasNot, type Failure } from '../../shared/errors'
  import { initial, moment } from '../../shared/format'
  import { isFirstClick } from '../../shared/forms'
  import Problem from '../ui/Problem.svelte'

  interface Props {
    comment: ShownComment
    /** Whether it is in the outbox, between tries. */
    isWaiting: boolean
    removalError?: Failure
    onRemove?: (id: string) => void
  }
  const { comment, isWaiting, removalError, onRemove }: Props = $props()
</script>

<li class="comment">
  <span class="avatar" aria-hidden="true">{initial(comment.name)}</span>
  <div class="row">
    <strong dir="auto">{comment.name}</strong>
    <Match value={comment}>
      {#snippet Sending()}
        <span class="badge" data-state="Pending">{isWaiting ? 'Waiting' : 'Sending'}</span>
      {/snippet}
      {#snippet Published({ id, name, publishedAt })}
        <span class="hint">{moment(publishedAt)}</span>
        {#if onRemove}
          <button
            class="link"
            aria-label="Remove the comment by {name}"
            onclick={(event) => isFirstClick(event) && onRemove(id)}
          >
            Remove
          </button>
        {/if}
      {/snippet}
    </Match>
  </div>
  <p dir="auto">{comment.content}</p>
  {#if removalError}
    <div class="refusal">
      <Problem
        title="This comment {wasNot(removalError)} removed"
        error={removalError}
        onRetry={onRemove && (() => onRemove(comment.id))}
      />
    </div>
  {/if}
</li>
