import { useStore } from '@nanostores/react'
import { useAction } from '@upshot/react'
import { editComment, formOf, postComment, typedComments } from '../../shared/comment-box'
import { Field } from '../ui/Field'
import { Form } from '../ui/Form'

export function CommentBox({ slug }: { slug: string }) {
  const form = formOf(slug, useStore(typedComments))
  const [posting, { run }] = useAction(postComment)

  return (
    <Form submission={posting} buttons={{ 'Post comment': () => run(slug) }}>
      <Field
        label="Your name"
        name="name"
        autoComplete="name"
        value={form.name}
        onChange={(name) => editComment(slug, { name })}
        submission={posting}
      />
      <Field
        label="Your comment"
        name="content"
        rows={3}
        placeholder="What do you think?"
        value={form.content}
        onChange={(content) => editComment(slug, { content })}
        submission={posting}
      />
    </Form>
  )
}
