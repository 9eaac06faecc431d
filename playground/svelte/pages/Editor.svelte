<script lang="ts">
  import { actionStore } from '@upshot/svelte'
  import type { Article, Words } from '../../shared/domain'
  import * as editor from '../../shared/editor'
  import type { Edit } from '../../shared/write-article'
  import Field from '../ui/Field.svelte'
  import Form from '../ui/Form.svelte'
  import Heading from '../ui/Heading.svelte'
  import NotSaved from './NotSaved.svelte'

  interface Props {
    id: string | undefined
    edit: Edit
    stored: Article | undefined
    last: editor.QueuedArticle | undefined
    isTyped: boolean
  }
  const { id, edit, stored, last, isTyped }: Props = $props()

  const key = $derived(editor.keyOf(id))
  const submission = actionStore(editor.submit)
  const type = (change: Partial<Words>) => editor.typedDrafts.setKey(key, { ...edit, ...change })
  const save = (change?: Partial<Edit>) =>
    submission.run({ ...edit, ...change, key, publish: false })
  const publish = () => submission.run({ ...edit, key, publish: true })
  const discard = () => (submission.reset(), editor.discard(key, edit))
  const error = $derived(editor.errorOf($submission, last))
</script>

<Heading text={id ? 'Edit draft' : 'New draft'} />
<p class="hint">Once published, an article is there for everyone and cannot be changed.</p>
<Form submission={$submission} buttons={{ 'Save draft': () => save(), Publish: publish }}>
  <Field
    label="Title"
    name="title"
    autocomplete="off"
    bind:value={() => edit.title, (title) => type({ title })}
    submission={$submission}
  />
  <Field
    label="Text"
    name="content"
    rows={12}
    bind:value={() => edit.content, (content) => type({ content })}
    submission={$submission}
  />
  <div class="row spread draft-status">
    <p class="hint" role="status">{editor.statusOf(last, isTyped)}</p>
    {#if isTyped || error}
      <button type="button" class="link" onclick={discard}>Discard my changes</button>
    {/if}
  </div>
  {#snippet problem()}
    {#if error}<NotSaved {error} {stored} {save} />{/if}
  {/snippet}
</Form>
