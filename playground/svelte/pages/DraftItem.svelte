<script lang="ts">
  import { keyOf, typedDrafts } from '../../shared/editor'
  import type { ArticleForm } from '../../shared/forms'
  import { paths } from '../../shared/router'

  const { draft, status }: { draft: ArticleForm; status: string } = $props()
</script>

<li>
  <h2 dir="auto"><a href={paths.edit(draft.id)}>{draft.title}</a></h2>
  <p dir="auto">{draft.content}</p>
  <p class="hint">{status}</p>
  {#if $typedDrafts[keyOf(draft.id)]}
    <p class="hint">This tab has newer changes, which are not saved.</p>
  {/if}
</li>
