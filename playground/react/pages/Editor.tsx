import { useAction } from '@upshot/react'
import type { Article, Words } from '../../shared/domain'
import * as editor from '../../shared/editor'
import type { Edit } from '../../shared/write-article'
import { Field } from '../ui/Field'
import { Form } from '../ui/Form'
import { Heading } from '../ui/Heading'
import { NotSaved } from './NotSaved'

interface Props {
  id: string | undefined
  edit: Edit
  stored: Article | undefined
  last: editor.QueuedArticle | undefined
  isTyped: boolean
}

export function Editor({ id, edit, stored, last, isTyped }: Props) {
  const key = editor.keyOf(id)
  const [submission, { run, reset }] = useAction(editor.submit)
  const type = (change: Partial<Words>) => editor.typedDrafts.setKey(key, { ...edit, ...change })
  const save = (change?: Partial<Edit>) => run({ ...edit, ...change, key, publish: false })
  const publish = () => run({ ...edit, key, publish: true })
  const discard = () => (reset(), editor.discard(key, edit))
  const error = editor.errorOf(submission, last)

  return (
    <>
      <Heading text={id ? 'Edit draft' : 'New draft'} />
      <p className="hint">
        Once published, an article is there for everyone and cannot be changed.
      </p>
      <Form
        submission={submission}
        problem={error && <NotSaved {...{ error, stored, save }} />}
        buttons={{ 'Save draft': () => save(), Publish: publish }}
      >
        <Field
          label="Title"
          name="title"
          autoComplete="off"
          value={edit.title}
          onChange={(title) => type({ title })}
          submission={submission}
        />
        <Field
          label="Text"
          name="content"
          rows={12}
          value={edit.content}
          onChange={(content) => type({ content })}
          submission={submission}
        />
        <div className="row spread draft-status">
          <p className="hint" role="status">
            {editor.statusOf(last, isTyped)}
          </p>
          {(isTyped || error) && (
            <button type="button" className="link" onClick={discard}>
              Discard my changes
            </button>
          )}
        </div>
      </Form>
    </>
  )
}
