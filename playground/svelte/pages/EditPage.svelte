<script lang="ts">
  import { asyncResultStore, Match } from '@upshot/svelte'
  import { api } from '../../shared/api'
  import { reading } from '../../shared/data'
  import Skeleton from '../ui/Skeleton.svelte'
  import Editor from './Editor.svelte'
  import FailedPage from './FailedPage.svelte'

  const { id }: { id: string } = $props()

  // Not a resource: an editor must start from the server's text, never from a cached copy.
  const draft = asyncResultStore(
    () => id,
    (id, { signal }) => api.draft(id, signal),
    reading,
  )
</script>

<Match value={$draft}>
  {#snippet Pending()}<Skeleton rows={3} />{/snippet}
  {#snippet Failed({ val })}<FailedPage error={val} onRetry={draft.reload} />{/snippet}
  {#snippet Done({ val })}<Editor draft={val} />{/snippet}
</Match>
