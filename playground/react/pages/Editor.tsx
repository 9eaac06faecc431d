import { useAction } from '@upshot/react'
import { useState } from 'react'
import { write, writeOptions } from '../../shared/data'
import type { Draft } from '../../shared/domain'
import { articleForm } from '../../shared/forms'
import { placeOf, redirectAfter } from '../../shared/router'
import { Field } from '../ui/Field'
import { Form } from '../ui/Form'
import { Heading } from '../ui/Heading'

export function Editor({ draft }: { draft?: Draft }) {
  const [form, setForm] = useState(() => articleForm(draft))
  const [writing, { run }] = useAction(write, writeOptions)
  const submit = (publish: boolean) => () => redirectAfter(run({ form, publish }), placeOf)

  return (
    <>
      <Heading text={draft ? 'Edit draft' : 'New draft'} />
      <p className="hint">
        Once published, an article is there for everyone and cannot be changed.
      </p>
      <Form submission={writing} buttons={{ 'Save draft': submit(false), Publish: submit(true) }}>
        <Field
          label="Title"
          name="title"
          autoComplete="off"
          value={form.title}
          onChange={(title) => setForm({ ...form, title })}
          submission={writing}
        />
        <Field
          label="Text"
          name="content"
          rows={12}
          value={form.content}
          onChange={(content) => setForm({ ...form, content })}
          submission={writing}
        />
      </Form>
    </>
  )
}
