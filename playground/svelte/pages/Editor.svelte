<script lang="ts">
  import { actionStore } from '@upshot/svelte'
  import { untrack } from 'svelte'
  import { write, writeOptions } from '../../shared/data'
  import type { Draft } from '../../shared/domain'
  import { articleForm } from '../../shared/forms'
  import { placeOf, redirectAfter } from '../../shared/router'
  import Field from '../ui/Field.svelte'
  import Form from '../ui/Form.svelte'
  import Heading from '../ui/Heading.svelte'

  const { draft }: { draft?: Draft } = $props()

  const form = $state(untrack(() => articleForm(draft)))
  const writing = actionStore(write, writeOptions)
  const submit = (publish: boolean) => () => redirectAfter(writing.run({ form, publish }), placeOf)
</script>

<Heading text={draft ? 'Edit draft' : 'New draft'} />
<p class="hint">Once published, an article is there for everyone and cannot be changed.</p>
<Form submission={$writing} buttons={{ 'Save draft': submit(false), Publish: submit(true) }}>
  <Field
    label="Title"
    name="title"
    autocomplete="off"
    bind:value={form.title}
    submission={$writing}
  />
  <Field label="Text" name="content" rows={12} bind:value={form.content} submission={$writing} />
</Form>
