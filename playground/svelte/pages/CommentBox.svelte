<script lang="ts">
  import { actionStore } from '@upshot/svelte'
  import { editComment, formOf, postComment, typedComments } from '../../shared/comment-box'
  import Field from '../ui/Field.svelte'
  import Form from '../ui/Form.svelte'

  const { slug }: { slug: string } = $props()

  const form = $derived(formOf(slug, $typedComments))
  const posting = actionStore(postComment)
</script>

<Form submission={$posting} buttons={{ 'Post comment': () => posting.run(slug) }}>
  <Field
    label="Your name"
    name="name"
    autocomplete="name"
    bind:value={() => form.name, (name) => editComment(slug, { name })}
    submission={$posting}
  />
  <Field
    label="Your comment"
    name="content"
    rows={3}
    placeholder="What do you think?"
    bind:value={() => form.content, (content) => editComment(slug, { content })}
    submission={$posting}
  />
</Form>
