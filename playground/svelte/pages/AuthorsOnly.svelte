<!-- @component Shows its children to an author, and the log-in form to anyone else. -->
<script lang="ts">
  import { Match, resourceStore } from '@upshot/svelte'
  import type { Snippet } from 'svelte'
  import { session } from '../../shared/data'
  import Skeleton from '../ui/Skeleton.svelte'
  import FailedPage from './FailedPage.svelte'
  import LoginPage from './LoginPage.svelte'

  const { children }: { children: Snippet } = $props()

  const author = resourceStore(() => session())
</script>

<Match value={$author}>
  {#snippet Pending()}<Skeleton rows={2} />{/snippet}
  {#snippet Failed({ val })}<FailedPage error={val} onRetry={author.reload} />{/snippet}
  {#snippet Done({ val })}
    {#if val}{@render children()}{:else}<LoginPage />{/if}
  {/snippet}
</Match>
