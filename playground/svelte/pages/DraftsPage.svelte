<script lang="ts">
  import { Match, resourceStore } from '@upshot/svelte'
  import { drafts } from '../../shared/data'
  import { count, moment } from '../../shared/format'
  import { paths } from '../../shared/router'
  import Heading from '../ui/Heading.svelte'
  import Outdated from '../ui/Outdated.svelte'
  import Problem from '../ui/Problem.svelte'
  import Skeleton from '../ui/Skeleton.svelte'

  const list = resourceStore(() => drafts())
</script>

<div class="row spread">
  <Heading text="Drafts" />
  <a class="button primary" href={paths.write()}>New draft</a>
</div>
<Match value={$list}>
  {#snippet Pending()}<Skeleton rows={2} />{/snippet}
  {#snippet Failed({ val })}<Problem error={val} onRetry={list.reload} />{/snippet}
  {#snippet Done({ val })}
    <Outdated failure={list.failure} onRetry={list.reload} />
    <p class="hint">{count(val.length, 'draft')}. Only authors can see this page.</p>
    <ul class="teasers" aria-busy={list.refreshing}>
      {#each val as { id, title, content, savedAt } (id)}
        <li>
          <h2 dir="auto"><a href={paths.edit(id)}>{title}</a></h2>
          <p dir="auto">{content}</p>
          <p class="hint">Saved {moment(savedAt)}</p>
        </li>
      {/each}
    </ul>
  {/snippet}
</Match>
