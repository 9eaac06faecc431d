<script lang="ts">
  import { Match, pagesStore } from '@upshot/svelte'
  import { search } from '../../shared/data'
  import { count } from '../../shared/format'
  import { paths, redirect } from '../../shared/router'
  import Badge from '../ui/Badge.svelte'
  import Byline from '../ui/Byline.svelte'
  import Heading from '../ui/Heading.svelte'
  import Outdated from '../ui/Outdated.svelte'
  import Problem from '../ui/Problem.svelte'
  import Skeleton from '../ui/Skeleton.svelte'
  import ListEnd from './ListEnd.svelte'

  const { query }: { query: string } = $props()

  const found = pagesStore(() => search(query), {
    debounce: 150,
    keepPrevious: true,
  })
</script>

<Heading text="Articles" />
<div class="search" role="search">
  <input
    type="search"
    dir="auto"
    aria-label="Search articles"
    placeholder="Search as you type"
    bind:value={() => query, (typed) => redirect(paths.home(typed))}
  />
  <Badge state={$found} refreshing={found.refreshing} />
</div>

<Match value={$found}>
  {#snippet Pending()}<Skeleton rows={4} />{/snippet}
  {#snippet Failed({ val })}<Problem error={val} onRetry={found.reload} />{/snippet}
  {#snippet Done({ val: teasers })}
    <Outdated failure={found.failure} onRetry={found.reload} />
    <p class="hint" role="status">
      {found.meta.mapOr('Searching…', ({ total }) => `${count(total, 'article')} found`)}
    </p>
    <ul class="teasers" aria-busy={found.refreshing}>
      {#each teasers as teaser (teaser.slug)}
        <li>
          <h2 dir="auto"><a href={paths.article(teaser.slug)}>{teaser.title}</a></h2>
          <p dir="auto">{teaser.excerpt}</p>
          <Byline of={teaser} />
        </li>
      {/each}
    </ul>
    {#if teasers.length > 0}
      {#key query}<ListEnd more={found.more} loadMore={found.loadMore} />{/key}
    {/if}
  {/snippet}
</Match>
