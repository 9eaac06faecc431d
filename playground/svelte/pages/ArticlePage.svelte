<script lang="ts">
  import { liveStore, Match, resourceStore } from '@upshot/svelte'
  import { article, comments } from '../../shared/data'
  import Byline from '../ui/Byline.svelte'
  import Heading from '../ui/Heading.svelte'
  import Skeleton from '../ui/Skeleton.svelte'
  import Comments from './Comments.svelte'
  import FailedPage from './FailedPage.svelte'

  const { slug }: { slug: string } = $props()

  const found = resourceStore(() => article(slug))
  // It is read only under `Done`. Without `eager`, it would wait for the article.
  const thread = liveStore(() => comments(slug), { eager: true })
</script>

<Match value={$found}>
  {#snippet Pending()}<Skeleton rows={3} />{/snippet}
  {#snippet Failed({ val })}<FailedPage error={val} onRetry={found.reload} />{/snippet}
  {#snippet Done({ val })}
    <article>
      <Heading text={val.title} />
      <Byline of={val} />
      <p class="prose" dir="auto">{val.content}</p>
    </article>
    <Comments
      {slug}
      list={$thread}
      phase={thread.phase}
      failure={thread.failure}
      onRetry={thread.reload}
    />
  {/snippet}
</Match>
