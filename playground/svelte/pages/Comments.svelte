<script lang="ts">
  import type { Loading, Maybe, Phase } from '@upshot/core'
  import { actionStore, Match, resourceStore } from '@upshot/svelte'
  import { removeComment } from '../../shared/actions'
  import { session } from '../../shared/data'
  import type { ShownComment } from '../../shared/domain'
  import type { Failure } from '../../shared/errors'
  import { outbox } from '../../shared/owner'
  import { liveness } from '../../shared/phases'
  import { commentsIn, isWaiting, unlisted } from '../../shared/post-comment'
  import Outdated from '../ui/Outdated.svelte'
  import Problem from '../ui/Problem.svelte'
  import Skeleton from '../ui/Skeleton.svelte'
  import CommentBox from './CommentBox.svelte'
  import CommentItem from './CommentItem.svelte'
  import QueuedItem from './QueuedItem.svelte'

  interface Props {
    slug: string
    list: Loading<Failure, ShownComment[]>
    phase: Phase
    failure: Maybe<Failure>
    onRetry: () => void
  }
  const { slug, list, phase, failure, onRetry }: Props = $props()

  const author = resourceStore(() => session())
  const notRemoved: Record<string, Failure> = $state({})
  const removal = actionStore(removeComment, {
    onFailed: (error, { id }) => void (notRemoved[id] = error),
  })
  const queued = resourceStore(() => outbox.queue())
  const queue = $derived(commentsIn($queued.unwrapOr([])))
  const others = $derived(unlisted(slug, queue, list))
  const live = $derived(liveness(phase))
  const mayRemove = $derived($author.isDone() && $author.val)
</script>

{#snippet notLoaded(error: Failure)}
  <Problem title="The comments did not load" {error} {onRetry} />
{/snippet}

<section class="comments" aria-labelledby="comments">
  <div class="row">
    <h2 id="comments">Comments</h2>
    <span class="badge" data-state={live.state}>{live.text}</span>
  </div>
  <Match value={list}>
    {#snippet Pending()}
      {#if failure.isSome()}{@render notLoaded(failure.val)}{:else}<Skeleton rows={1} />{/if}
    {/snippet}
    {#snippet Failed({ val })}{@render notLoaded(val)}{/snippet}
    {#snippet Done({ val })}
      <Outdated title="New comments may be missing" {failure} {onRetry} />
      <ul>
        {#each val as comment (comment.id)}
          <CommentItem
            {comment}
            isWaiting={isWaiting(comment.id, queue)}
            removalError={notRemoved[comment.id]}
            onRemove={mayRemove ? (id) => removal.run({ slug, id }) : undefined}
          />
        {:else}
          <li class="hint">No comments yet. Yours can be the first.</li>
        {/each}
      </ul>
    {/snippet}
  </Match>
  {#if others.length}
    <ul aria-label="Not posted yet">
      {#each others as write (write.id)}<QueuedItem {write} />{/each}
    </ul>
  {/if}
  <CommentBox {slug} />
</section>
