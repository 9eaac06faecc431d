<script lang="ts">
  import { actionStore } from '@upshot/svelte'
  import { submitting } from '../../shared/data'
  import { withNewId, type CommentForm } from '../../shared/forms'
  import { postComment } from '../../shared/owner'
  import Field from '../ui/Field.svelte'
  import Form from '../ui/Form.svelte'

  const { slug }: { slug: string } = $props()

  let name = $state('')
  let content = $state('')
  const form = $derived(withNewId({ name, content }))

  const posting = actionStore(
    (form: CommentForm, { signal }) => postComment(slug, form, signal),
    submitting,
  )

  async function post() {
    const result = await posting.run(form)
    if (result.isOk()) content = ''
  }
</script>

<Form submission={$posting} buttons={{ 'Post comment': post }}>
  <Field
    label="Your name"
    name="name"
    autocomplete="name"
    bind:value={name}
    submission={$posting}
  />
  <Field
    label="Your comment"
    name="content"
    rows={3}
    placeholder="What do you think?"
    bind:value={content}
    submission={$posting}
  />
</Form>
