<!-- @component Says why the server does not have the editor's words, and offers a way on. -->
<script lang="ts">
  import type { Article } from '../../shared/domain'
  import { wasNot, type Failure } from '../../shared/errors'
  import { paths } from '../../shared/router'
  import type { Edit } from '../../shared/write-article'
  import Problem from '../ui/Problem.svelte'

  interface Props {
    error: Failure
    stored: Article | undefined
    save: (change: Partial<Edit>) => void
  }
  const { error, stored, save }: Props = $props()

  const saveAsNew = () => save({ id: crypto.randomUUID(), base: undefined })
</script>

<Problem title="Your text {wasNot(error)} saved" {error} />
{#if error._state === 'Conflict'}
  <section class="note theirs" aria-label="The other text">
    <strong dir="auto">{error.theirs.title}</strong>
    <p dir="auto">{error.theirs.content}</p>
  </section>
{/if}
<div class="row">
  {#if error._state === 'Conflict'}
    <button type="button" class="link" onclick={() => save({ base: error.theirs })}>
      Replace it with mine
    </button>
  {/if}
  {#if error._state === 'Conflict' || error._state === 'NotDraft'}
    <button type="button" class="link" onclick={saveAsNew}>Save mine as a new draft</button>
  {/if}
  {#if stored?._state === 'Published'}
    <a class="link" href={paths.article(stored.slug)}>Read what was published</a>
  {/if}
</div>
