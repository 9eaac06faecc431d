import { useAction } from '@upshot/react'
import { useState } from 'react'
import { submitting } from '../../shared/data'
import { withNewId, type CommentForm } from '../../shared/forms'
import { postComment } from '../../shared/owner'
import { Field } from '../ui/Field'
import { Form } from '../ui/Form'

export function CommentBox({ slug }: { slug: string }) {
  const [form, setForm] = useState(() => withNewId({ name: '', content: '' }))
  const edit = (change: Partial<CommentForm>) => setForm(withNewId({ ...form, ...change }))

  const [posting, { run }] = useAction(
    (form: CommentForm, { signal }) => postComment(slug, form, signal),
    submitting,
  )

  async function post() {
    const result = await run(form)
    if (result.isOk()) edit({ content: '' })
  }

  return (
    <Form submission={posting} buttons={{ 'Post comment': post }}>
      <Field
        label="Your name"
        name="name"
        autoComplete="name"
        value={form.name}
        onChange={(name) => edit({ name })}
        submission={posting}
      />
      <Field
        label="Your comment"
        name="content"
        rows={3}
        placeholder="What do you think?"
        value={form.content}
        onChange={(content) => edit({ content })}
        submission={posting}
      />
    </Form>
  )
}
