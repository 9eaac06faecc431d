<!-- @component Without an `id`, it is a new draft. -->
<script lang="ts">
  import { resourceStore } from '@upshot/svelte'
  import { draft, drafts } from '../../shared/data'
  import * as editor from '../../shared/editor'
  import { outbox } from '../../shared/owner'
  import Redirect from '../ui/Redirect.svelte'
  import Skeleton from '../ui/Skeleton.svelte'
  import Editor from './Editor.svelte'
  import FailedPage from './FailedPage.svelte'

  const { id }: { id?: string } = $props()
  const { typedDrafts, justSaved } = editor

  const queue = resourceStore(() => outbox.queue())
  const writes = $derived(editor.writesTo(id, $queue.unwrapOr([])))
  const mayAsk = $derived(!$queue.isPending() && editor.isOnServer(writes))
  const found = resourceStore(() => (id && mayAsk ? draft(id) : null))
  // The list has a copy, so a draft opens at once, and offline.
  const list = resourceStore(() => drafts())
  const stored = $derived($found.unwrapOr($list.unwrapOr([]).find((draft) => draft.id === id)))

  const typed = $derived($typedDrafts[editor.keyOf(id)])
  const blank = $derived(id ? undefined : editor.newEdit())
  const edit = $derived(typed ?? editor.editOf(writes.at(-1), stored) ?? blank)
  const next = $derived(
    id && !typed && !writes.length && editor.pageAfter(stored, $justSaved === id),
  )
</script>

{#if $queue.isPending()}
  <Skeleton rows={3} />
{:else if next}
  <Redirect to={next} />
{:else if edit}
  <Editor {id} {edit} {stored} last={writes.at(-1)} isTyped={!!typed} />
{:else if $found.isFailed()}
  <FailedPage error={$found.val} onRetry={found.reload} />
{:else}
  <Skeleton rows={3} />
{/if}
