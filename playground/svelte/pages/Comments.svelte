<script lang="ts">
  import { actionStore, resourceStore } from '@upshot/svelte'
  import { comments, removeComment, session, withoutComment } from '../../shared/data'
  import Problem from '../ui/Problem.svelte'
  import Skeleton from '../ui/Skeleton.svelte'
  import CommentBox from './CommentBox.svelte'
  import CommentItem from './CommentItem.svelte'

  const { slug }: { slug: string } = $props()

  const author = resourceStore(() => session())
  const list = resourceStore(() => comments(slug), { refreshOnReconnect: true })
  const removal = actionStore(removeComment, { optimistic: (id) => withoutComment(slug, id) })
  const mayRemove = $derived($author.isDone() && $author.val.isSome())
</script>

<section class="comments" aria-labelledby="comments">
  <h2 id="comments">Comments</h2>
  {#if $list.isFailed()}
    <Problem title="The comments did not load" error={$list.val} onRetry={list.reload} />
  {/if}
  {#if $removal.isFailed()}
    <Problem title="The comment was not removed" error={$removal.val} />
  {/if}

  <!-- The last list that arrived, so that a failed refresh does not take it away. -->
  {#if list.previous.isSome()}
    <ul>
      {#each list.previous.val as comment (comment.id)}
        <CommentItem {comment} onRemove={mayRemove ? removal.run : undefined} />
      {:else}
        <li class="hint">No comments yet. Yours can be the first.</li>
      {/each}
    </ul>
  {:else if $list.isPending()}
    <Skeleton rows={1} />
  {/if}
  <CommentBox {slug} />
</section>
