<script lang="ts">
  import { Match, resourceStore } from '@upshot/svelte'
  import { drafts } from '../../shared/data'
  import { lastWrites, statusOf } from '../../shared/editor'
  import { count, moment } from '../../shared/format'
  import { outbox } from '../../shared/owner'
  import { paths } from '../../shared/router'
  import Heading from '../ui/Heading.svelte'
  import Outdated from '../ui/Outdated.svelte'
  import Problem from '../ui/Problem.svelte'
  import Skeleton from '../ui/Skeleton.svelte'
  import DraftItem from './DraftItem.svelte'

  const list = resourceStore(() => drafts())
  const queue = resourceStore(() => outbox.queue())
  const unsaved = $derived(lastWrites($queue.unwrapOr([])))
  const saved = $derived($list.unwrapOr([]).filter(({ id }) => !unsaved.has(id)))
</script>

<div class="row spread">
  <Heading text="Drafts" />
  <a class="button primary" href={paths.write()}>New draft</a>
</div>
{#if unsaved.size}
  <ul class="teasers" aria-label="On this device">
    {#each unsaved as [id, write] (id)}
      <DraftItem draft={write.input} status={statusOf(write)} />
    {/each}
  </ul>
{/if}
<Match value={$list}>
  {#snippet Pending()}<Skeleton rows={2} />{/snippet}
  {#snippet Failed({ val })}<Problem error={val} onRetry={list.reload} />{/snippet}
  {#snippet Done()}
    <Outdated failure={list.failure} onRetry={list.reload} />
    <p class="hint">
      {count(saved.length + unsaved.size, 'draft')}. Only authors can see this page.
    </p>
    <ul class="teasers" aria-busy={list.refreshing}>
      {#each saved as draft (draft.id)}
        <DraftItem {draft} status="Saved {moment(draft.savedAt)}" />
      {/each}
    </ul>
  {/snippet}
</Match>
